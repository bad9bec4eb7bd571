-- Reading the call that the player typed, and starting it.

WHOLE_NUMBER = {
  wanted = "a whole number",
  read = function(word)
    local number = word:find("^[-+]?%d+$") and tonumber(word .. ".0")
    if number and math.abs(number) <= SAFE_INTEGER_LIMIT then return math.floor(number) end
  end,
}

TRUTH = {
  wanted = "true or false",
  read = function(word)
    if word == "true" or word == "false" then return word == "true" end
  end,
}

DIRECTION = {
  wanted = "forward, back, left, right, up or down",
  read = function(word) return OFFSETS[word] and word end,
}

MATERIAL = {
  wanted = "a block that a turtle can place",
  read = function(word)
    local spelling = word:lower():gsub("^minecraft:", ""):gsub("_", "")
    if OTHER_BLOCK_NAMES[spelling] then return OTHER_BLOCK_NAMES[spelling] end
    for block in BLOCK_IDS:gmatch("%S+") do
      if block:gsub("_", "") == spelling then return block end
    end
  end,
}

function showUsage(problem, commands)
  local lines = Screen.wrap({}, problem)
  if #commands > 0 then Screen.wrap(lines, "After this program's name, type:") end
  for _, command in ipairs(commands) do
    local words = { command.name }
    for _, parameter in ipairs(command) do words[#words + 1] = "<" .. parameter[1] .. ">" end
    Screen.wrap(lines, table.concat(words, " "))
  end
  Screen.show(lines)
end

-- Gives a function that makes the call, or says what is wrong and gives nothing.
function readCall(words, commands)
  local name, command = table.remove(words, 1), nil
  for _, known in ipairs(commands) do
    if known.name == name then command = known end
  end
  if not command then
    return showUsage(("I don't know a function called %s."):format(name), commands)
  elseif #words ~= #command then
    return showUsage(("%s takes %d value(s), not %d."):format(name, #command, #words), { command })
  end
  local values = {}
  for i, word in ipairs(words) do
    local parameter, kind = command[i][1], command[i][2]
    values[i] = kind.read(word)
    if values[i] == nil then
      local problem = ("%s has to be %s, not %s."):format(parameter, kind.wanted, word)
      return showUsage(problem, { command })
    end
  end
  if command.takesTable then return function() command.call(values) end end
  return function() command.call(table.unpack(values)) end
end

-- Nothing is built unless the whole program has run without an error.
function planAndBuild(arguments, commands, usualCall)
  local words = {}
  local typed, states = table.concat(arguments, " "):gsub("%b[]", "")
  if states > 0 then Screen.say("I can't give states, so I place plain blocks.") end
  for word in typed:gmatch("[^%s,;()\34']+") do words[#words + 1] = word end
  local program = usualCall
  if #words > 0 then
    program = readCall(words, commands)
  elseif not program then
    showUsage(#commands > 0 and "Which function shall I build?" or "There is nothing to build.",
      commands)
  end
  if not program then return end
  Screen.say("Planning...")
  if run(program) then Printer.build() end
end
