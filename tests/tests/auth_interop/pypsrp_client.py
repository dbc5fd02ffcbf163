"""Usage: pypsrp_client.py PORT AUTH ENVELOPE. Sends the envelope twice, sealed, and prints the replies."""

import sys

from pypsrp.wsman import WSMan

port, auth, envelope = sys.argv[1:]
with WSMan(
    "127.0.0.1",
    port=int(port),
    ssl=False,
    auth=auth,
    encryption="always",
    no_proxy=True,
    negotiate_service="HTTP",
    negotiate_hostname_override="localhost",
) as client:
    for _ in range(2):
        print(client.transport.send(envelope.encode()).decode())
