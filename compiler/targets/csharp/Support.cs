// The members of the class Support, one to a paragraph. A program gets only those that it uses.
// program.py fills in the names that start with a dollar sign.

// Runs the program on a thread whose stack has room for the deepest recursion allowed.
public static void Start(ThreadStart program, int stackMegabytes) {
  Console.OutputEncoding = new UTF8Encoding(false);
  CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
  var thread = new Thread(program, stackMegabytes * 1024 * 1024);
  thread.Start();
  thread.Join();
}

public static void Print(params object[] values) {
  foreach (object value in values) Console.Write(value + "\n");
}

// Ends the program. Here and below, `line` is the source line for the error message.
static void Fail(int line, string message) {
  Console.Error.Write($FILE + ", line " + line + ": " + message + "\n");
  Environment.Exit(1);
}

// A variable is null until it is given a value.
public static object Value(object value, int line, string name = null) {
  if (value == null && name == null) Fail(line, $NO_VALUE);
  if (value == null) Fail(line, string.Format($UNASSIGNED, name));
  return value;
}

public static int Number(object value, int line, string name = null) {
  if (!(Value(value, line, name) is int)) Fail(line, $NOT_A_NUMBER);
  return (int)value;
}

// Arithmetic is done in 64 bits, where it cannot overflow, and must then fit in 32.
static int Fit(long number, int line) {
  if (number < int.MinValue || number > int.MaxValue) Fail(line, $OVERFLOW);
  return (int)number;
}

public static int Add(long a, long b, int line) {
  return Fit(a + b, line);
}

public static int Subtract(long a, long b, int line) {
  return Fit(a - b, line);
}

public static int Multiply(long a, long b, int line) {
  return Fit(a * b, line);
}

public static int Divide(long a, long b, int line) {
  return Fit(a / Divisor(b, line), line);
}

public static int Modulo(long a, long b, int line) {
  return (int)(a % Divisor(b, line));
}

static long Divisor(long number, int line) {
  if (number == 0) Fail(line, $DIVISION_BY_ZERO);
  return number;
}

// Each call is told how deep it is, so that endless recursion stops before the stack is full.
public static int Deeper(int depth, int line) {
  if (depth > $CALL_DEPTH) Fail(line, $TOO_DEEP);
  return depth + 1;
}
