-- Screen: text for a turtle's 39 x 13 characters, and the pauses that the game requires.
Screen = {}
do
  local WIDTH, HEIGHT = 39, 13
  local SECONDS_A_PAGE = 6
  local WORK_BETWEEN_PAUSES = 50000
  local work = 0

  function Screen.wait(seconds)
    (sleep or os.sleep)(seconds)
  end

  -- The game stops a program that computes for 7 seconds without a pause.
  function Screen.breathe(workDone)
    work = work + workDone
    if work > WORK_BETWEEN_PAUSES then
      work = 0
      Screen.wait(0)
    end
  end

  -- Adds a sentence to a list of lines, broken between words.
  function Screen.wrap(lines, text)
    local line
    for word in text:gmatch("%S+") do
      if line and #line + 1 + #word > WIDTH then
        lines[#lines + 1], line = line, nil
      end
      line = line and line .. " " .. word or word
    end
    lines[#lines + 1] = line
    return lines
  end

  -- Shows each page for a while, with no key to press, so that the turtle can work alone.
  function Screen.show(lines)
    local onPage = 0
    for number, line in ipairs(lines) do
      print(line)
      onPage = onPage + 1
      if onPage == HEIGHT - 2 and #lines - number > 1 then
        print("(more in a moment)")
        Screen.wait(SECONDS_A_PAGE)
        onPage = 0
      end
    end
    -- The next message would push the top of a full page off the screen.
    if onPage > HEIGHT - 4 then Screen.wait(SECONDS_A_PAGE) end
  end

  function Screen.say(format, ...)
    Screen.show(Screen.wrap({}, format:format(...)))
  end
end
