"""The drone's tables of log variables and parameters, at their real size."""

import struct
import zlib

# About those of a stock build. Entries that no script uses have made-up names.
LOG_ENTRIES = 620
PARAMETERS = 400


class TableOfContents:
    def __init__(self, types: dict[str, int], size: int, padding_type: int) -> None:
        unused = (f"unused{n // 20}.entry{n}" for n in range(size - len(types)))
        self.entries = [*types.items(), *((name, padding_type) for name in unused)]
        self.entries_read = 0
        self._checksum = zlib.crc32(repr(self.entries).encode())

    def name(self, index: int) -> str:
        return self.entries[index][0]

    def answer(self, request: bytes) -> bytes:
        """Its size and checksum, or one name and type."""
        if request[0] == 3:
            return struct.pack("<BHI", 3, len(self.entries), self._checksum)
        name, kind = self.entries[int.from_bytes(request[1:3], "little")]
        self.entries_read += 1
        return request[:3] + bytes([kind]) + name.replace(".", "\0").encode() + b"\0"
