"""Reliability block diagrams.

model, laws, standby            what a diagram is made of
system                          the exact kernel: `modules` splits a diagram into independent `gates`
network, repeats, diagram       decision diagrams for the parts that do not split
lifetime, minimal, simulation   MTTF and γ-percent life; minimal paths and cuts; Monte Carlo
limits                          how much may be asked, and the counting of it
"""
