-- Checking and printing values.

KINDS = {number = "a number", boolean = "true or false", string = "a string", table = "a list"}

-- `variable` is the name, if the value was read from one.
function unexpected(value, wanted, line, variable)
  if value ~= nil then fail(line, WRONG_TYPE, wanted, KINDS[type(value)]) end
  if variable then fail(line, UNASSIGNED, variable) end
  fail(line, NO_VALUE)
end

function asValue(value, line, variable)
  if value == nil then unexpected(value, nil, line, variable) end
  return value
end

function asNumber(value, line, variable)
  if type(value) ~= "number" then unexpected(value, KINDS.number, line, variable) end
  return value
end

function asBoolean(value, line, variable)
  if type(value) ~= "boolean" then unexpected(value, KINDS.boolean, line, variable) end
  return value
end

function asString(value, line, variable)
  if type(value) ~= "string" then unexpected(value, KINDS.string, line, variable) end
  return value
end

function asList(value, line, variable)
  if type(value) ~= "table" then unexpected(value, KINDS.table, line, variable) end
  return value
end

function textOf(value)
  return type(value) == "number" and digitsOf(value) or tostring(value)
end

-- The user's text, cut down to fit in a sentence.
function shortened(text)
  local letters = {}
  for letter in text:gsub("%s+", " "):match("^ ?(.-) ?$"):gmatch(".[\128-\191]*") do
    letters[#letters + 1] = letter
  end
  return #letters <= 40 and table.concat(letters) or table.concat(letters, "", 1, 37) .. "..."
end

function isAmong(value, names)
  if type(value) ~= "string" then return false end
  local plain = value:gsub("[A-Z]", string.lower):gsub("[\194-\244][\128-\191]*", SMALL_LETTERS)
  plain = plain:gsub("_", "")
  for _, name in ipairs(names) do
    if name == plain then return true end
  end
  return false
end

function printList(list, indent, around, line)
  if around[list] then fail(line, ENDLESS_LIST) end
  around[list] = true
  for _, key in ipairs(list.keys) do
    local value, label = list.values[key], indent .. "[" .. textOf(key) .. "]="
    if type(value) == "table" then
      print(label .. "{ ")
      printList(value, indent .. "\t", around, line)
      print(indent .. "}")
    else
      print(label .. " " .. textOf(value))
    end
    tick()
  end
  around[list] = nil
end

function printValues(values, line)
  for _, value in ipairs(values) do
    if type(value) == "table" then printList(value, "", {}, line) else print(textOf(value)) end
  end
end
