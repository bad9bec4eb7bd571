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
  if (width * height * depth > $WORLD_CELLS) {
    throw new Error('This box is too big: the limit is $WORLD_CELLS blocks.');
  }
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
    drone.right(box[1]).up(box[2]).fwd(box[3]);
    bigBox(drone, blocks[box[0]], box[4], box[5], box[6]);
    drone.left(box[1]).down(box[2]).back(box[3]);
  });
}

// Checks a number that was typed in the chat.
function askedNumber(value, name) {
  if (!/^-?\d+$$/.test(value) || Math.abs(value) > $SAFE_INTEGER) {
    throw new Error(name + ' has to be a whole number, such as 5.');
  }
  return Number(value);
}

// Checks a block that was typed in the chat. The drone itself knows no names.
function askedBlock(value, name) {
  if (/^\d+(:\d+)?$$/.test(value)) {
    return value;
  }
  var spelling = String(value).toLowerCase().replace(/^minecraft:|[_ ]/g, '');
  if (!BLOCK_NAMES.hasOwnProperty(spelling)) {
    throw new Error(name + " has to be a block, such as 'stone', 1 or '35:14'.");
  }
  return BLOCK_NAMES[spelling];
}
