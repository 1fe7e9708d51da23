"""The `[view]` table of a rig file."""

import ipaddress
import re
from typing import Any, Self

from pydantic import Field, SecretStr, field_validator, model_validator

from acquire.settings import Settings

MIN_TOKEN_LENGTH = 16


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


class ViewSettings(Settings):
    """Where the page is served, and who may open it."""

    host: str = Field(
        default="127.0.0.1",
        min_length=1,
        description="The address to listen on. Any but loopback needs a token.",
    )
    port: int = Field(default=8765, ge=0, le=65535, description="The port; 0 takes any free one.")
    token: SecretStr | None = Field(
        default=None,
        description=f"What pages and scripts must present; {MIN_TOKEN_LENGTH} characters or more.",
    )
    names: tuple[str, ...] = Field(
        default=(), description="Further host names by which the page is opened, such as a proxy's."
    )

    @field_validator("token")
    @classmethod
    def _refuse_weak_token(cls, token: SecretStr | None) -> SecretStr | None:
        pattern = rf"[!-~]{{{MIN_TOKEN_LENGTH},}}"
        if token is not None and not re.fullmatch(pattern, token.get_secret_value()):
            raise ValueError(
                f"should be {MIN_TOKEN_LENGTH} or more ASCII characters without spaces. "
                "`openssl rand -hex 16` makes one"
            )
        return token

    @model_validator(mode="after")
    def _require_token_beyond_loopback(self) -> Self:
        for host in (self.host, *self.names):
            if self.token is None and not is_loopback(host):
                raise ValueError(f"other machines can reach '{host}', so it needs a token")
        return self

    def without_secrets(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude={"token"})
