import threading
from contextlib import ExitStack

import pytest

from mxrules.preview.server import PreviewServer
from mxrules.preview.workbench import Workbench


@pytest.fixture
def preview():
    """Starts a preview of a folder on a free loopback port, and stops it after the test."""
    with ExitStack() as stack:

        def start(folder):
            workbench, stop = Workbench(folder, lambda state: None), threading.Event()
            server = stack.enter_context(PreviewServer(workbench, 0))
            for work, arguments in ((server.serve_forever, (0.05,)), (workbench.watch, (stop,))):
                thread = threading.Thread(target=work, args=arguments, daemon=True)
                thread.start()
                stack.callback(thread.join)
            stack.callback(server.shutdown)
            stack.callback(stop.set)
            return server

        yield start
