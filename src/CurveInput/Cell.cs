namespace Erm.CurveInput;

/// <summary>The text of one number or name. Its place is worked out only for a message.</summary>
internal readonly record struct Cell(string Text, Func<string> Place);
