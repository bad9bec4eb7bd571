from tui.controllers import Controller


class Debugger(Controller):
    pass
