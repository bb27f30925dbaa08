"""Deciding day by day, as flying and check lengths become known (Deng and Santos, 2021).

Each morning a policy sees the fleet's state, and says which checks start. `environment` plays a
policy against one sample path of the future, and `policies` lists the policies by name.
"""
