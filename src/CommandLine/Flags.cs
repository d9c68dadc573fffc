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

    /// <summary>The end of a refusal, with a spelling of the text that works. Null if none is found.</summary>
    string? Advice(string text);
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

    /// <summary>An option of one or more numbers, whose refusal shows a spelling that works.</summary>
    /// <param name="advise">Words the advice for a spelling and its value, or gives null for an unlikely one.</param>
    public static Option<T> Numeric<T>(
        string name, string value, string description, Func<string, T> read, Func<string, T, string?>? advise = null) =>
        new TypedOption<T>(name, read, advise ?? ((spelling, _) => DidYouMean(name, spelling)))
        {
            HelpName = value,
            Description = description,
        };

    public static string DidYouMean(string name, string spelling) => $"did you mean {name} {spelling}?";

    public static Option<Rational?> Number(string name, string value, string description) =>
        Numeric<Rational?>(name, value, description, text => ExactText.Parse(text, () => name));

    public static Option<Rational> RequiredNumber(string name, string value, string description)
    {
        var option = Numeric(name, value, description, text => ExactText.Parse(text, () => name));
        option.Required = true;
        return option;
    }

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
        private readonly Func<string, T> read;
        private readonly Func<string, T, string?>? advise;

        public TypedOption(string name, Func<string, T> read, Func<string, T, string?>? advise = null)
            : base(name)
        {
            (this.read, this.advise) = (read, advise);
            Arity = ArgumentArity.ExactlyOne;
            CustomParser = Read;
        }

        public RefusalException? Refusal { get; private set; }

        public string? Advice(string text) =>
            Spelling.Guesses(text).Select(AdviceIfValid).FirstOrDefault(advice => advice is not null);

        private string? AdviceIfValid(string guess)
        {
            try
            {
                return advise?.Invoke(guess, read(guess));
            }
            catch (RefusalException)
            {
                return null;
            }
        }

        private T? Read(ArgumentResult result)
        {
            try
            {
                return read(result.Tokens[0].Value);
            }
            catch (RefusalException refusal)
            {
                Refusal = Advice(result.Tokens[0].Value) is { } advice ? refusal.With(advice) : refusal;
                result.AddError(Refusal.Message);
                return default;
            }
        }
    }
}
