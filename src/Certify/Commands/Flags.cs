using System.CommandLine;
using System.Globalization;
using Erm.Certificates;
using Erm.Certify.Envelopes;
using Rationals;

namespace Erm.Certify.Commands;

/// <summary>Options that several commands share, and their values.</summary>
internal static class Flags
{
    private const int MostThreads = 1024;

    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name) { HelpName = value, Description = description, Required = required };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print the result as JSON.");

    public static Option<string> Threads() =>
        Text("--threads", "T", "Threads to use. The default is one for each core.");

    public static Option<string> ArithmeticChoice() =>
        new Option<string>("--arithmetic") { Description = "The form of the leaf bound. The default is fast." }
            .AcceptOnlyFromAmong("fast", "rational");

    public static Arithmetic Arithmetic(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) == "rational" ? Envelopes.Arithmetic.Rational : Envelopes.Arithmetic.Fast;

    public static int ThreadCount(this ParseResult parsed, Option<string> option) =>
        parsed.Integer(option, 1, MostThreads) ?? Environment.ProcessorCount;

    public static Rational? Number(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? ExactText.Parse(text, () => option.Name) : (Rational?)null;

    public static int? Integer(this ParseResult parsed, Option<string> option, int least, int most = int.MaxValue)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            && least <= value && value <= most
            ? value
            : throw RefusalException.Malformed(
                option.Name, $"expected an integer from {least} to {most}, found {Printable.Quote(text)}");
    }
}
