import pytest

from tests.jit.install import Install


@pytest.fixture
def install(tmp_path):
    install = Install(tmp_path / "a folder [1] é")
    yield install
    install.hold.unlink(missing_ok=True)
