import pytest

from plugin_host.vst3.platforms import find_platform
from tests.plugin_host.vst3.support import Host, compile_host
from tests.support import run


@pytest.fixture(scope="session")
def bundle(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a plugin é")
    result = run("plugin", "build", "-o", folder)
    assert result.code == 0, result.err
    return folder / "qyconvert.vst3"


@pytest.fixture(scope="session")
def library(bundle):
    return bundle / find_platform(None).library.format("qyconvert")


@pytest.fixture(scope="session")
def host_program(tmp_path_factory):
    return compile_host(tmp_path_factory.mktemp("host") / "host", "-DWATCH_HEAP")


@pytest.fixture
def host(host_program, library, tmp_path):
    return Host([host_program], library, tmp_path)
