"""Calls the bank at a URL through each of its four bindings, and prints what came back as JSON."""

import json
import sys

import requests
import zeep

BANK = "{http://example.org/bank}"
wsdl, url = sys.argv[1:]
session = requests.Session()
session.trust_env = False
client = zeep.Client(wsdl, transport=zeep.Transport(session=session, operation_timeout=30))


def withdraw(teller, amount):
    try:
        reply = teller.Withdraw("Zoë 山田 <&>", amount, _soapheaders={"session": {"token": "ключ"}})
    except zeep.exceptions.Fault as fault:
        detail = client.get_element(BANK + "Overdrawn").parse(fault.detail[0], client.wsdl.types)
        return {"reason": fault.message, "code": fault.code.split(":")[-1], "shortfall": detail.shortfall}
    return {"owner": reply.body.owner, "balance": reply.body.balance, "receipt": reply.header.receipt.token}


def visit(version):
    teller, lobby = (client.create_service(BANK + port + version, url) for port in ("Teller", "Lobby"))
    greeted = lobby.Greet("Zoë 🦀", 2)
    return {
        "withdrawn": withdraw(teller, 30),
        "refused": withdraw(teller, 130),
        "complained": teller.Complain("très lent " + version),
        "greeted": [greeted.greeting, greeted.next],
    }


json.dump({version: visit(version) for version in ("11", "12")}, sys.stdout)
