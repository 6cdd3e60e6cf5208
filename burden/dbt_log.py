"""What dbt logs during a build."""

from typing import Any

from dbt_common.events.base_types import BaseEvent, EventLevel
from dbt_common.events.event_manager_client import get_event_manager


def stop_logging_to_file() -> None:
    """An error quotes the study's values, which then reach the terminal alone."""
    events = get_event_manager()
    events.loggers = [logger for logger in events.loggers if logger.name != "file_log"]


def drop_unread_events() -> None:
    """dbt formats ten debug events a node, also where no log takes them."""
    events: Any = get_event_manager()
    fire = type(events).fire_event

    def is_debug_read() -> bool:
        # One callback is dbt's own, for usage reports. A program that runs dbt may add more.
        return len(events.callbacks) > 1 or any(
            logger.level == EventLevel.DEBUG for logger in events.loggers
        )

    def fire_if_read(
        e: BaseEvent, level: EventLevel | None = None, *more: Any, **named: Any
    ) -> None:
        if (level or e.level_tag()) != EventLevel.DEBUG or is_debug_read():
            fire(events, e, level, *more, **named)

    events.fire_event = fire_if_read


def leave_out_node_details() -> None:
    """Each event of a node describes it in full. The `burden` command reads only messages."""
    describe = BaseEvent.__init__

    def describe_briefly(event: BaseEvent, *arguments: Any, **fields: Any) -> None:
        fields.pop("run_result", None)
        if node := fields.get("node_info"):
            fields["node_info"] = {"node_name": node.get("node_name")}
        describe(event, *arguments, **fields)

    BaseEvent.__init__ = describe_briefly  # type: ignore[assignment]
