import socket
import tomllib

import pytest

from explorer.dataset import Inputs
from explorer.readers import Source
from explorer.readers.limits import MAX_BYTES
from explorer.serve import free_port, serve
from tests.conftest import ROOT
from tests.page.driver import spare_port


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", spare_port())) as listener:
        yield listener.getsockname()[1]


def test_a_port_in_use_gets_a_message(busy_port, capsys):
    assert serve(None, port=busy_port, browser=False) == 2
    assert f"Port {busy_port} of 127.0.0.1 cannot be used" in capsys.readouterr().err


def test_without_a_port_the_next_free_one_is_taken(busy_port):
    spare = spare_port()
    assert free_port("127.0.0.1", [busy_port, spare]) == spare


def test_a_bad_file_is_refused_before_the_server_starts(capsys):
    assert serve(Inputs((Source("nothing.csv", b""),)), port=spare_port(), browser=False) == 2
    assert "nothing.csv" in capsys.readouterr().err


def test_the_settings_keep_the_page_private_and_admit_what_the_readers_do():
    settings = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text("utf-8"))
    assert settings["server"]["address"] == "127.0.0.1"
    assert settings["browser"]["gatherUsageStats"] is False
    assert settings["server"]["maxUploadSize"] * 10**6 == MAX_BYTES
