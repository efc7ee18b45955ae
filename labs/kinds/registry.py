from labs.kinds import effectiveness

LABS = {
    lab.slug: lab
    for lab in (
        effectiveness.LAB,
    )
}  # fmt: skip
