---
breaking_changes:
  - serial_console - on FreeBSD, a ``console`` that names ``vidconsole`` first is put in another order, so that ``rc`` and
    single-user mode use the port. Give ``primary=screen`` to keep them on the screen.
  - serial_console - a port without hardware fails the task, unless ``allow_lockout`` is true. So does a NetBSD entry that boots
    Xen with another console than the one asked for.
  - An ``init_exec`` or ``init_path`` is now also found on a line whose comment holds a quote, and in DragonFly's ``loader.conf``.
minor_changes:
  - serial_console - ``primary`` chooses which of FreeBSD's two consoles gets ``rc`` and single-user mode, and ``firmware`` says what
    an image boots by.
  - serial_console - it warns if nobody can log in on the new console, and if ``state=absent`` names another port than the
    console's.
bugfixes:
  - serial_console - FreeBSD's drivers ``efi`` and ``eficom`` stay, and so do a board's address and clock in ``hw.uart.console``.
  - serial_console - ``state=absent`` also takes ``eficom`` out, and ``set tty fb0`` is corrected on OpenBSD for arm64.
  - serial_console - a NetBSD menu entry with its own ``consdev`` is read and changed. It was refused.
