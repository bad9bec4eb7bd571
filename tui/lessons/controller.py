from tui.controllers import Controller


class Lessons(Controller):
    pass
