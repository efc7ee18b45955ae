"""The address at which other computers reach the site."""

import ipaddress

import ifaddr
from django.conf import settings
from django.http import HttpRequest

_THIS_COMPUTER = ("localhost", "127.0.0.1", "[::1]")


def network_addresses() -> list[str]:
    """This computer's IPv4 addresses, those most likely to be the classroom's first."""
    found = [
        ipaddress.ip_address(one.ip)
        for adapter in ifaddr.get_adapters()
        for one in adapter.ips
        if isinstance(one.ip, str)
    ]
    usable = [str(address) for address in found if not address.is_loopback]
    # 172.x is usually a container's or WSL's bridge, 192.168.56.x VirtualBox's, and 169.254.x a cable with no router.
    return sorted(usable, key=lambda address: address.startswith(("172.", "192.168.56.", "169.254.")))


def site_address(request: HttpRequest) -> str:
    """For paper. A teacher who works at localhost must not hand that address out, if there is another."""
    host, _colon, port = request.get_host().rpartition(":")
    if host in _THIS_COMPUTER and settings.LISTENS_EVERYWHERE and (addresses := network_addresses()):
        return f"{request.scheme}://{addresses[0]}:{port}"
    return f"{request.scheme}://{request.get_host()}"
