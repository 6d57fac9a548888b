import os

from scriven.workspace.running.process import Process


def tell_session(pipe):
    pipe.send((os.getsid(0), os.getpid()))


def test_a_detached_process_leaves_the_terminal_where_posix_spawn_cannot_do_that(monkeypatch):
    spawn = os.posix_spawn

    def as_in_conda(*arguments, setsid=False, **options):
        if setsid:
            raise NotImplementedError("posix_spawn: setsid unavailable on this platform")
        return spawn(*arguments, **options)

    monkeypatch.setattr(os, "posix_spawn", as_in_conda)
    process = Process(tell_session, detached=True)
    session, own = process.pipe.recv()
    process.end(grace=5)
    assert session == own
