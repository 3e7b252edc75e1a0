---
breaking_changes:
  - A boolean, a list or a mapping where an option takes text now fails the task. It was written or looked for as
    ``False`` or ``['a', 'b']``. Put the value in quotes, or use ``state`` or ``match``.
  - The text ``ttyv[1,2]`` is now one pattern, and so changes ``ttyv1`` and ``ttyv2``. It matched nothing.
  - console_hardening - a misspelt variable, and a pattern that would match only as a regular expression or as a
    ``{1,2}`` list, raise ``unmatched-setting`` as a warning. That fails an audit with ``ttys_fail_on=warning``.
minor_changes:
  - A pattern that would match only as a regular expression, as a ``{1,2}`` list or in another letter case gets a
    warning with the pattern to use.
