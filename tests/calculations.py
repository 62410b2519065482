from prestress_core import Analysis


def calculation(project, method, day=None, x=None, before=False):
    return Analysis(project, method, x=x).calculation(day, before)
