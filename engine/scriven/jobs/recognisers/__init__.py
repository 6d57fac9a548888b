"""Where drafts come from: Scriven's own recogniser, or the files of another."""
