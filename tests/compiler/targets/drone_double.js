// A stand-in for a ScriptCraft server, with the real one's traps. It shares nothing with the
// simulator. Whatever the real drone would silently get wrong is thrown here.
var server = (function (global) {
  ['trunc', 'sign', 'imul', 'clz32', 'cbrt', 'hypot', 'log2', 'log10'].forEach(function (name) {
    delete Math[name];
  });
  ['assign', 'is', 'setPrototypeOf'].forEach(function (name) { delete Object[name]; });
  ['repeat', 'includes', 'startsWith', 'endsWith', 'codePointAt'].forEach(function (name) {
    delete String.prototype[name];
  });
  ['isInteger', 'isSafeInteger', 'isFinite', 'isNaN', 'MAX_SAFE_INTEGER'].forEach(function (name) {
    delete Number[name];
  });
  ['Symbol', 'Reflect', 'Proxy', 'globalThis'].forEach(function (name) { delete global[name]; });

  // For east, south, west and north: one step as [x, z].
  var AHEAD = [[1, 0], [0, 1], [-1, 0], [0, -1]];
  var heading = 3;
  var boxes = [];

  function Drone() {
    this.x = this.y = this.z = 0;
    this.dir = heading;
    this.world = this.record = this.history = this.player = {};
  }

  function extend(name, method) {
    Drone.prototype['_' + name] = method;
    Drone.prototype[name] = function () {
      this['_' + name].apply(this, arguments);
      return this;
    };
    global[name] = function () {
      var drone = new Drone();
      return drone[name].apply(drone, arguments);
    };
  }

  Drone.extend = function (name, method) {
    if (name in new Drone() || name in global) {
      throw new Error('overwrites ' + name);
    }
    extend(name, method);
  };

  function amount(n) {
    if (n !== undefined && (typeof n !== 'number' || n % 1 !== 0)) {
      throw new Error('not a whole number: ' + n);
    }
    return n === undefined ? 1 : n;
  }

  ['fwd', 'right', 'back', 'left'].forEach(function (name, turns) {
    extend(name, function (n) {
      var step = AHEAD[(this.dir + turns) % 4];
      this.x += step[0] * amount(n);
      this.z += step[1] * amount(n);
    });
  });
  extend('up', function (n) { this.y += amount(n); });
  extend('down', function (n) { this.y -= amount(n); });

  // Given one of these without a meta, the real drone makes one up from its heading: stairs,
  // then dispenser, chests, furnaces, signs and ladder. Copies of ScriptCraft add the last four.
  var STAIRS = [53, 67, 108, 109, 114, 128, 134, 135, 136, 156, 163, 164, 180, 203];
  var NEEDS_META = STAIRS.concat([23, 54, 130, 61, 62, 63, 68, 65], [77, 143, 93, 149]);

  extend('box', function (block, w, h, d) {
    var parts = block.toString().split(':').map(Number);
    var sides = [w, h, d].map(amount);
    if (typeof block === 'object' || !/^\d+(:\d+)?$/.test(block) || parts[0] > 255 || parts[1] > 15) {
      throw new Error('not a block: ' + block);
    }
    if (parts.length === 1 && NEEDS_META.indexOf(parts[0]) >= 0) {
      throw new Error('the drone would choose the meta of ' + block);
    }
    if (Math.max.apply(null, sides) >= 1000 || sides[0] * sides[1] * sides[2] >= 1000000) {
      throw new Error('Build too Big!');
    }
    boxes.push({
      id: parts[0], meta: parts[1] || 0, corner: [this.x, this.y, this.z], sides: sides,
      right: AHEAD[(this.dir + 1) % 4], ahead: AHEAD[this.dir]
    });
  });

  var evaluate = eval;
  return {
    load: function (code) {
      var wrapped = evaluate('(function (exports, module, require) {' + code + '})');
      wrapped({}, {}, function (name) { return { drone: Drone }[name]; });
    },
    chat: function (command, facing) {
      heading = facing;
      boxes = [];
      var drone = evaluate(command);
      return JSON.stringify({ boxes: boxes, position: [drone.x, drone.y, drone.z] });
    }
  };
})(this);
