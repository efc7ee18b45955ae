from labs.kinds import effectiveness, majority, pulse_flow, redundancy, standby

LABS = {
    lab.slug: lab
    for lab in (
        effectiveness.LAB,
        redundancy.LAB,
        majority.LAB,
        standby.LAB,
        pulse_flow.LAB,
    )
}
