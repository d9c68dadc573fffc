using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Erm.Certificates;
using Rationals;

namespace Erm.CommandLine;

/// <summary>An option that remembers why it refused its value, since the parser keeps no exit code.</summary>
internal interface IRefusing
{
    RefusalException? Refusal { get; }
}

/// <summary>Typed options. Each reads its value exactly, whatever the culture.</summary>
internal static class Flags
{
    private const int MostThreads = 1024;

    public static Option<string> Text(string name, string value, string description, bool required = false) =>
        new(name) { HelpName = value, Description = description, Required = required };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print the result as JSON.");

    /// <summary>An option whose value comes from a function, which refuses by throwing.</summary>
    public static Option<T> Typed<T>(string name, string value, string description, Func<string, T> read) =>
        new TypedOption<T>(name, read) { HelpName = value, Description = description };

    public static Option<Rational?> Number(string name, string value, string description) =>
        Typed<Rational?>(name, value, description, text => ExactText.Parse(text, () => name));

    public static Option<Rational> RequiredNumber(string name, string value, string description) =>
        new TypedOption<Rational>(name, text => ExactText.Parse(text, () => name))
        {
            HelpName = value,
            Description = description,
            Required = true,
        };

    public static Option<int?> Integer(
        string name, string value, string description, int least, int most = int.MaxValue) =>
        Typed<int?>(name, value, description, text => ReadInteger(name, text, least, most));

    public static Option<int> Threads() =>
        Typed("--threads", "T", "Threads to use.", text => ReadInteger("--threads", text, 1, MostThreads))
            .WithDefault(Environment.ProcessorCount);

    /// <summary>A member of an enum, typed as its name in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description) where T : struct, Enum
    {
        var words = Certificates.Programs.Choice.Words<T>();
        return Typed<T?>(name, string.Join('|', words), description, text => words.Contains(text)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Expected(name, string.Join(" or ", words), text));
    }

    public static Option<T> WithDefault<T>(this Option<T> option, T value)
    {
        option.DefaultValueFactory = _ => value;
        return option;
    }

    /// <summary>For an option whose greatest value is known only once the work has begun.</summary>
    public static int? AtMost(this ParseResult parsed, Option<int?> option, int least, int most) =>
        parsed.GetValue(option) is { } value ? ReadInteger(option.Name, $"{value}", least, most) : null;

    private static int ReadInteger(string name, string text, int least, int most) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
        && least <= value && value <= most
            ? value
            : throw Expected(name, $"an integer from {least} to {most}", text);

    private static RefusalException Expected(string name, string wanted, string text) =>
        RefusalException.Malformed(name, $"expected {wanted}, found {Printable.Quote(text)}");

    private sealed class TypedOption<T> : Option<T>, IRefusing
    {
        public TypedOption(string name, Func<string, T> read)
            : base(name)
        {
            Arity = ArgumentArity.ExactlyOne;
            CustomParser = result => Read(result, read);
        }

        public RefusalException? Refusal { get; private set; }

        private T? Read(ArgumentResult result, Func<string, T> read)
        {
            try
            {
                return read(result.Tokens[0].Value);
            }
            catch (RefusalException refusal)
            {
                result.AddError((Refusal = refusal).Message);
                return default;
            }
        }
    }
}
