import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageOps

from scriven.errors import FileError
from scriven.imaging.loading import image_size, load_colour, load_grey, page_frames
from tests.support.files import scan

GREY = np.asarray(scan())
INK = GREY < 128


def transparent_paper():
    image = Image.new("RGBA", scan().size, "black")
    image.putalpha(Image.fromarray(255 - GREY))
    return image


KINDS = {
    "rgb.jpg": scan().convert("RGB"),
    "cmyk.jpg": scan().convert("CMYK"),
    "cmyk.tif": scan().convert("CMYK"),
    "deep.tif": Image.fromarray(GREY.astype(np.uint16) * 257),
    "deep.png": Image.fromarray(GREY.astype(np.uint16) * 257),
    "deep.pgm": Image.fromarray(GREY.astype(np.uint16) * 257),
    "twelve-bit.tif": Image.fromarray(GREY.astype(np.uint16) * 16),
    "big-endian.tif": Image.frombytes("I;16B", scan().size, (GREY.astype(">u2") * 257).astype(">u2").tobytes()),
    "float.tif": Image.fromarray(GREY.astype(np.float32) / 255),
    "palette.png": scan().convert("RGB").quantize(8),
    "alpha.png": transparent_paper(),
    "alpha.tif": transparent_paper(),
    "grey.jp2": scan(),
    "grey.pgm": scan(),
    "rgb.webp": scan().convert("RGB"),
}


@pytest.mark.parametrize("name", KINDS)
def test_every_kind_reads_as_eight_bit_grey(tmp_path, name):
    KINDS[name].save(tmp_path / name, quality=95)
    grey = load_grey(tmp_path / name)
    assert grey.dtype == np.uint8
    assert np.abs(grey.astype(int) - GREY).mean() < 2
    assert np.array_equal(grey < 128, INK)
    assert np.array_equal(load_colour(tmp_path / name)[..., 1] < 128, INK)


def test_bilevel(tmp_path):
    Image.fromarray(~INK).save(tmp_path / "a.tif", compression="group4")
    assert np.array_equal(load_grey(tmp_path / "a.tif"), np.where(INK, 0, 255))


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif", "a.webp"])
@pytest.mark.parametrize(("orientation", "turns"), [(6, -1), (8, 1)])
def test_the_frame_is_the_one_that_the_xml_means(tmp_path, name, orientation, turns):
    exif = Image.Exif()
    exif[0x0112] = orientation
    scan().save(path := tmp_path / name, exif=exif, quality=95)
    assert (image_size(path), image_size(path, size=(400, 300))) == ((300, 400), (400, 300))
    assert np.array_equal(load_grey(path) < 128, np.rot90(INK, turns))
    assert np.array_equal(load_grey(path, (300, 400)) < 128, np.rot90(INK, turns))
    assert np.array_equal(load_grey(path, (400, 300)) < 128, INK)


def test_it_is_rescaled_only_by_one_factor(tmp_path):
    scan().save(path := tmp_path / "a.png")
    assert load_grey(path, (801, 600)).shape == (600, 801)
    assert np.array_equal(load_grey(path, (400, 310)), GREY)
    assert np.array_equal(load_grey(path, (0, 0)), GREY)


def test_pages_of_a_tiff_are_told_from_its_previews(tmp_path):
    later = [scan((100, 75)), Image.new("L", (390, 300), 7)]
    scan().save(path := tmp_path / "a.tif", save_all=True, append_images=later)
    assert page_frames(path) == [0, 2]
    assert load_grey(path, frame=2).max() == 7


@pytest.mark.parametrize("slip", [ImageOps.flip(scan((200, 150))), scan((100, 140)), Image.new("L", (200, 150), 240)])
def test_a_small_page_of_a_tiff_is_no_level_of_a_pyramid(tmp_path, slip):
    later = [slip, scan((800, 600)), scan(), scan((200, 150))]
    scan().save(path := tmp_path / "a.tif", save_all=True, append_images=later)
    assert page_frames(path) == [0, 1, 2]
    scan().save(path, save_all=True, append_images=later, tiffinfo={254: 2})
    assert page_frames(path) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize(("order", "mode"), [("<", "I;16"), (">", "I;16B")])
def test_a_deep_tiff_may_have_white_as_zero(tmp_path, order, mode):
    samples = ((255 - GREY.astype(int)) * 257).astype(f"{order}u2")
    Image.frombytes(mode, scan().size, samples.tobytes()).save(path := tmp_path / "a.tif")
    black, white = (struct.pack(f"{order}HHIH", 262, 3, 1, zero) for zero in (1, 0))
    path.write_bytes(path.read_bytes().replace(black, white, 1))
    assert np.array_equal(load_grey(path), GREY)
    assert np.array_equal(load_colour(path)[..., 0], GREY)


@pytest.mark.parametrize("name", ["a.jpg", "a.png", "a.tif", "a.jp2", "a.webp"])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_truncated_image_is_named(tmp_path, name, share):
    scan().save(path := tmp_path / name)
    path.write_bytes(path.read_bytes()[: int(path.stat().st_size * share)])
    with pytest.raises(FileError, match=f"{name}: cannot read the image"):
        load_grey(path)


@pytest.mark.parametrize("side", [18_000, 60_000])
def test_too_many_pixels_are_refused_from_the_header(tmp_path, side):
    scan().save(path := tmp_path / "a.png")
    data = path.read_bytes()
    header = b"IHDR" + struct.pack(">II", side, side) + data[24:29]
    path.write_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])
    with pytest.raises(FileError, match="300 megapixels"):
        load_grey(path)


def test_an_xml_cannot_blow_a_small_image_up(tmp_path):
    scan().save(path := tmp_path / "a.png")
    with pytest.raises(FileError, match="300 megapixels"):
        load_grey(path, (400_000, 300_000))
