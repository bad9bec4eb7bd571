"""Names that JavaScript, the Nashorn engine or ScriptCraft already has a use for."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


KEYWORDS = _words("""
    arguments await break case catch class const continue debugger default delete do else enum
    eval export extends false finally for function if implements import in instanceof interface
    let new null package private protected public return static super switch this throw true try
    typeof var void while with yield
""")

JAVASCRIPT_GLOBALS = _words("""
    Array ArrayBuffer Boolean DataView Date Error EvalError Float32Array Float64Array Function
    Infinity Int16Array Int32Array Int8Array JSON Math NaN Number Object RangeError ReferenceError
    RegExp String SyntaxError TypeError URIError Uint16Array Uint32Array Uint8Array
    Uint8ClampedArray decodeURI decodeURIComponent encodeURI encodeURIComponent escape isFinite
    isNaN parseFloat parseInt undefined unescape
""")

# What a plugin file itself relies on.
MODULE_NAMES = _words("Drone exports module require")

_OBJECT_MEMBERS = _words("""
    constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
""")

_NASHORN_GLOBALS = _words("""
    JSAdapter Java JavaImporter Packages com context edu engine exit java javafx javax load
    loadWithNewGlobal net org print quit
""")

_SCRIPTCRAFT_GLOBALS = _words("""
    addUnloadHandler alert arrows blocks bukkit clearInterval clearTimeout command config console
    echo entities events global hello homes isOp persist plugin refresh scload scsave self server
    setInterval setTimeout signs
""")

_DRONE_METHODS = _words("""
    arc back bed birch blocktype box box0 boxa castle chessboard chkpt copy cottage cottage_road
    cuboid cuboid0 cuboidX cuboida cylinder cylinder0 dancefloor debug door door2 door2_iron
    door_iron down firework fort fwd garden getBlock getBlockIdAndMeta getLocation hangtorch
    hemisphere hemisphere0 jungle ladder lcdclock left logojs logojscube maze move oak paste prism
    prism0 rainbow rand redstoneroad repeaterblock right setBlock sign signpost spawn sphere
    sphere0 spiral_stairs spruce stairs temple then times torchblock traverseDepth traverseHeight
    traverseWidth turn up wallsign wire wireblock wirestraight
""")

_DRONE_FIELDS = _words("dir history player record world x y z")

# `Drone.extend` makes both a method and a global, and overwrites either for the whole server.
BUILT_INS = (
    JAVASCRIPT_GLOBALS
    | MODULE_NAMES
    | _OBJECT_MEMBERS
    | _NASHORN_GLOBALS
    | _SCRIPTCRAFT_GLOBALS
    | _DRONE_METHODS
    | _DRONE_FIELDS
)
