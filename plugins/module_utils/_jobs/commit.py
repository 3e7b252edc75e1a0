# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Put changed lines of a ttys file into effect: guard, write, reload, look again, warn. The caller holds the lock."""

from __future__ import annotations

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._base.findings import as_warnings, new_findings
from .._bsd.facts import Facts
from .._bsd.guards import kept_processes, lost_logins, refuse_lockout, side_effects
from .._bsd.survey import Survey, predict, survey
from .._bsd.terminals import terminals
from .._ttys.parser import Line
from .module import warn
from .save import Saved, save


def commit(
    module: AnsibleModule, facts: Facts, old: bytes | None, before: list[Line], after: list[Line], was: Survey
) -> tuple[Saved, Survey]:
    """Also returns how things stand afterwards, or in check mode how they would."""
    if not module.params["allow_lockout"]:
        refuse_lockout(terminals(before, facts.text_only()), terminals(after, facts.text_only()))
    saved = save(module, facts.path, old, b"".join(line.raw for line in after))
    if saved.written and module.params["reload"] and facts.host.system.is_bsd:
        from .._bsd.reload import plan_reload, reload

        try:
            saved = saved._replace(reloaded=reload(facts, plan_reload(facts, before, after)))
        except TtysError as error:
            saved = saved._replace(failures=(*saved.failures, str(error)))
    now = survey(after, facts, saved.reloaded) if saved.written else predict(after, facts)

    warn(module, side_effects(before, after, facts.dialect))
    warn(module, lost_logins(was.terminals, now.terminals))
    if facts.is_live and facts.dialect.init_keeps_process:
        warn(module, kept_processes(was.terminals, now.terminals))
    warn(module, as_warnings(new_findings(was.findings, now.findings), facts.path))
    warn(module, [finding.message for finding in now.findings if finding.id == "managed-by-appliance"])
    return saved, now
