# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The pairs of a Berkeley DB 1.85 hash file, such as cap_mkdb(1) writes."""

from __future__ import annotations

import struct
from collections.abc import Iterator

from ..._base.errors import TtysError

_MAGIC = 0x061561
_HEADER = struct.Struct(">17I32I")  # the last 32 count the overflow pages before each doubling of the table
_BYTE_ORDER, _PAGE_SIZE, _LAST_BUCKET, _HEADER_PAGES, _SPARES = 2, 3, 10, 15, 17
_NEXT_PAGE, _LEAST_OFFSET = 0, 4  # what stands in a value's place is a mark, if it is below the least offset
_PAGE_BITS = 11  # of an overflow page's address; the rest tell the doubling


def read_pairs(data: bytes, path: str) -> dict[bytes, bytes] | None:
    """None for another kind of file, which the library does not open either."""
    if len(data) < _HEADER.size or _HEADER.unpack_from(data)[0] != _MAGIC:
        return None
    try:
        return dict(_HashFile(data).pairs())
    except (struct.error, IndexError, ValueError):
        raise TtysError(
            f"{path} is damaged, or has a record that is longer than a page. Run cap_mkdb again, or remove the file."
        ) from None


class _HashFile:
    def __init__(self, data: bytes) -> None:
        self._data, self._header = data, _HEADER.unpack_from(data)
        self._order = "<" if self._header[_BYTE_ORDER] == 1234 else ">"

    def pairs(self) -> Iterator[tuple[bytes, bytes]]:
        page_size = self._header[_PAGE_SIZE]
        if not page_size or self._header[_LAST_BUCKET] > len(self._data) // page_size:
            raise ValueError("more buckets than pages")
        waiting = [self._page_of(bucket) for bucket in range(self._header[_LAST_BUCKET] + 1)]
        seen = set()
        while waiting:
            number = waiting.pop()
            if number in seen:
                raise ValueError("a loop of pages")
            seen.add(number)
            page, end = self._data[number * page_size : (number + 1) * page_size], page_size
            for key_start, value_start in self._offsets(page):
                if value_start == _NEXT_PAGE:
                    waiting.append(self._overflow_page(key_start))
                elif value_start < _LEAST_OFFSET:
                    raise ValueError("a pair that spans pages")
                else:  # pairs fill a page from its end
                    yield page[key_start:end], page[value_start:key_start]
                    end = value_start

    def _offsets(self, page: bytes) -> Iterator[tuple[int, int]]:
        count = struct.unpack_from(f"{self._order}H", page)[0] if page else 0  # an empty bucket may never be written
        offsets = struct.unpack_from(f"{self._order}{count}H", page, 2) if count else ()
        return zip(offsets[::2], offsets[1::2])

    def _page_of(self, bucket: int) -> int:
        spare_pages: int = self._header[_SPARES + bucket.bit_length() - 1] if bucket else 0
        return int(self._header[_HEADER_PAGES]) + bucket + spare_pages

    def _overflow_page(self, address: int) -> int:
        doubling, position = divmod(address, 1 << _PAGE_BITS)
        return self._page_of((1 << doubling) - 1) + position
