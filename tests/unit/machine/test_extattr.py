from __future__ import annotations

import ctypes
import errno
from types import SimpleNamespace

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._machine.extattr import copy_through_libc

SOURCE, COPY, USER, SYSTEM = 3, 4, 1, 2


class MockLibc:
    """The three calls as extattr(2) describes them."""

    def __init__(self, attributes, set_error=0):
        self.attributes, self.set_error, self.copied = attributes, set_error, {}

    def extattr_list_fd(self, descriptor, namespace, buffer, size):
        if namespace not in self.attributes:
            return failure(errno.EOPNOTSUPP)
        return answer(b"".join(bytes([len(name)]) + name for name in self.attributes[namespace]), buffer, size)

    def extattr_get_fd(self, descriptor, namespace, name, buffer, size):
        assert descriptor == SOURCE
        return answer(self.attributes[namespace][name], buffer, size)

    def extattr_set_fd(self, descriptor, namespace, name, content, size):
        assert descriptor == COPY
        self.copied.setdefault(namespace, {})[name] = content[: size.value]
        return failure(self.set_error) if self.set_error else size.value


def answer(content, buffer, size):
    if buffer is not None:
        buffer.raw = content[: size.value]
    return len(content)


def failure(code):
    ctypes.set_errno(code)
    return -1


def copy_with(libc, monkeypatch):
    monkeypatch.setattr(ctypes, "CDLL", lambda *_arguments, **_options: libc)
    copy_through_libc(SOURCE, COPY)


@pytest.mark.parametrize("attributes", [{}, {USER: {b"a": b"1\0x", b"empty": b""}, SYSTEM: {b"mac_biba": b"high"}}])
def test_both_namespaces_are_copied(monkeypatch, attributes):
    libc = MockLibc(attributes)
    copy_with(libc, monkeypatch)
    assert libc.copied == attributes


def test_an_attribute_that_cannot_be_kept_fails_the_write(monkeypatch):
    with pytest.raises(OSError, match="No space"):
        copy_with(MockLibc({USER: {b"a": b"1"}}, errno.ENOSPC), monkeypatch)


def test_macos_copies_attributes_and_access_lists_but_no_data(monkeypatch):
    calls = []
    copy_with(SimpleNamespace(fcopyfile=lambda *arguments: calls.append(arguments) or 0), monkeypatch)
    assert calls == [(SOURCE, COPY, None, 0b101)]
