from labs.kinds import effectiveness, majority, pulse_flow, redundancy

LABS = {
    lab.slug: lab
    for lab in (
        effectiveness.LAB,
        redundancy.LAB,
        majority.LAB,
        pulse_flow.LAB,
    )
}
