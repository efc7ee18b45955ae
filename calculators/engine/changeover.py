"""Two policies for changing over between a main and a spare chain. The model is Reliab's own.

Every changeover interrupts the supply for a delay δ, and stops a machine if it is working, which it is with
probability p. The working chain fails once in τ hours of supply.

On failure only: the spare is always ready and is serviced while idle, so every stop lasts δ.

Also on a schedule: every T_s hours of supply the load is moved, ready or not, and the released chain is serviced for d
hours. The spare is an independent flow with exponential outages: it is found under repair with probability 1 - K,
and then waited for θ on average.
A failure during a service waits d/2 on average. To first order in θ/τ and d/τ:

    S = τ / (τ + T_s)                                the share of stops caused by servicing
    θ_stop = δ + (1 - K)·θ + (1 - S)·d² / (2·T_s)

Under either policy, with τ_0 hours of supply between stops, P = 1 - p·θ_stop / (τ_0 + θ_stop).
"""

from typing import NamedTuple

from calculators.engine.pulse_flow import Flow

QUARTER_HOURS = 2190.0
# What Shpiganovich, Shpiganovich and Boychevskiy print for their equipment, without a model. Shown, never used.
PUBLISHED = {"on_failure": (0.9999996, 1.0, 0.0), "on_schedule": (0.9986916, 1.8, 0.2)}


class Policy(NamedTuple):
    no_stoppage: float
    mean_stop: float
    servicing_share: float


def no_stoppage(between_stops: float, mean_stop: float, working: float) -> float:
    return 1 - working * mean_stop / (between_stops + mean_stop)


def servicing_share(up: float, period: float) -> float:
    return up / (up + period)


def scheduled_stop(
    delay: float, unavailability: float, down: float, share: float, service: float, period: float
) -> float:
    return delay + unavailability * down + (1 - share) * service**2 / (2 * period)


def on_failure(chain: Flow, delay: float, working: float) -> Policy:
    return Policy(no_stoppage(chain.up, delay, working), delay, 0.0)


def on_schedule(chain: Flow, delay: float, working: float, service: float, period: float) -> Policy:
    share = servicing_share(chain.up, period)
    stop = scheduled_stop(delay, chain.unavailability, chain.down, share, service, period)
    return Policy(no_stoppage(share * period, stop, working), stop, share)
