// Division that rounds down.
function floorDiv(a, b, line) {
  return Math.floor(a / nonZero(b, line));
}

// The remainder that goes with floorDiv: it has the sign of b.
function floorMod(a, b, line) {
  var rest = a % nonZero(b, line);
  return rest !== 0 && (rest < 0) !== (b < 0) ? rest + b : rest;
}

function nonZero(divisor, line) {
  if (divisor === 0) {
    throw new Error('Line ' + line + ' divides by zero.');
  }
  return divisor;
}

// ScriptCraft refuses a box with a side of 1000 or a million blocks, so a big one goes in pieces.
function bigBox(drone, block, width, height, depth) {
  if (width <= 0 || height <= 0 || depth <= 0) {
    return;
  }
  checkSize('box', width * height * depth);
  var w = Math.min(width, 999);
  var d = Math.min(depth, 999);
  var h = Math.min(height, 999, Math.floor(999999 / (w * d)));
  for (var y = 0; y < height; y += h) {
    for (var z = 0; z < depth; z += d) {
      for (var x = 0; x < width; x += w) {
        drone.right(x).up(y).fwd(z);
        drone.box(block, Math.min(w, width - x), Math.min(h, height - y), Math.min(d, depth - z));
        drone.left(x).down(y).back(z);
      }
    }
  }
}

// Each box is [which of the blocks, right, up, forward, width, height, depth].
function drawBoxes(drone, blocks, boxes) {
  boxes.forEach(function (box) {
    boxAt(drone, blocks[box[0]], box[1], box[2], box[3], box[4], box[5], box[6]);
  });
}

function buildWalls(drone, block, width, height, depth) {
  if (width > 0 && depth > 0) {
    boxAt(drone, block, 0, 0, 0, width, height, 1);
    boxAt(drone, block, 0, 0, 1, 1, height, depth - 2);
    boxAt(drone, block, width - 1, 0, 1, 1, height, depth - 2);
    boxAt(drone, block, 0, 0, depth - 1, width, height, 1);
  }
}

function buildPrism(drone, block, width, height, depth) {
  var layers = Math.min(height, Math.ceil(width / 2));
  if (layers > 0 && depth > 0) {
    checkSize('prism', layers * (width - layers + 1) * depth);
    for (var up = 0; up < layers; up++) {
      boxAt(drone, block, up, up, 0, width - 2 * up, 1, depth);
    }
  }
}

function buildPyramid(drone, block, side) {
  checkSize('pyramid', side * (side + 1) * (side + 2) / 6);
  for (var up = 0; 2 * up < side; up++) {
    boxAt(drone, block, up, up, up, side - 2 * up, 1, side - 2 * up);
  }
}

function buildSphere(drone, block, radius) {
  checkSize('sphere', 4 / 3 * Math.PI * Math.pow(radius, 3));
  for (var up = -radius; up <= radius; up++) {
    buildDisc(drone, block, radius * radius - up * up, up, 1);
  }
}

function buildCylinder(drone, block, radius, height) {
  if (radius >= 0 && height > 0) {
    checkSize('cylinder', Math.PI * radius * radius * height);
    buildDisc(drone, block, radius * radius, 0, height);
  }
}

// A circle, with a box for each row.
function buildDisc(drone, block, radiusSquared, up, height) {
  var radius = Math.floor(Math.sqrt(radiusSquared));
  for (var right = -radius; right <= radius; right++) {
    var reach = Math.floor(Math.sqrt(radiusSquared - right * right));
    boxAt(drone, block, right, up, -reach, 1, height, 2 * reach + 1);
  }
}

// Builds a box some way off, and comes back.
function boxAt(drone, block, right, up, forward, width, height, depth) {
  drone.right(right).up(up).fwd(forward);
  bigBox(drone, block, width, height, depth);
  drone.left(right).down(up).back(forward);
}

function checkSize(shape, blocks) {
  if (blocks > $WORLD_CELLS) {
    throw new Error('This ' + shape + ' is too big: the limit is $WORLD_CELLS blocks.');
  }
}

// Checks a number that was typed in the chat.
function askedNumber(value, name) {
  if (!/^-?\d+$$/.test(value) || Math.abs(value) > $SAFE_INTEGER) {
    throw new Error(name + ' has to be a whole number, such as 5.');
  }
  return Number(value);
}

// Checks a block that was typed in the chat. The drone itself knows no names.
function askedBlock(value, name, dir) {
  if (/^\d+(:\d+)?$$/.test(value)) {
    return value;
  }
  var text = String(value).toLowerCase().replace(/^minecraft:| /g, '');
  var parts = /^(\w+)(?:\[(.*)\])?$$/.exec(text);
  var spelling = parts ? parts[1].replace(/_/g, '') : '';
  if (!BLOCK_NAMES.hasOwnProperty(spelling)) {
    throw new Error(name + " has to be a block, such as 'stone', 1 or '35:14'.");
  }
  var block = BLOCK_NAMES[spelling];
  var rows = BLOCK_STATES[block] || [['', block, block, block, block]];
  return askedStates(rows, parts[2] || '', name)[1 + dir];
}

// The first row that fits the typed states. The rows with default values come first.
function askedStates(rows, typed, name) {
  var compass = { forward: 'north', right: 'east', back: 'south', left: 'west' };
  var known = rows.map(function (row) { return row[0]; }).join().split(',');
  (typed.match(/[^,]+/g) || []).forEach(function (pair) {
    pair = pair.replace(/^facing=(forward|right|back|left)$$/, function (all, way) {
      return 'facing=' + compass[way];
    });
    var key = pair.split('=')[0] + '=';
    rows = rows.filter(function (row) {
      return row[0].split(',').indexOf(pair) >= 0 || row[0].indexOf(key) < 0;
    });
    if (known.indexOf(pair) < 0 || rows.length === 0) {
      throw new Error("This file can't give " + name + ' the state ' + pair + '.');
    }
  });
  return rows[0];
}

// Runs a function that calls itself. Engines differ in how deep that may go, and in what they throw.
function withinStack(work) {
  try {
    work();
  } catch (problem) {
    if (problem instanceof RangeError || /StackOverflow/.test(problem)) {
      throw new Error("Too many calls are waiting to finish: the limit is the server's stack size.");
    }
    throw problem;
  }
}
