using System.CommandLine;
using System.CommandLine.Parsing;
using Erm.Certificates;

namespace Erm.CommandLine;

/// <summary>Refuses command lines that are wrong, or that the parser would take for something else.</summary>
internal static class Usage
{
    public static void Require(ParseResult parsed, string[] args, string tool)
    {
        var command = parsed.CommandResult.Command;
        var words = args.TakeWhile(word => word != "--").ToList();
        bool TakesValue(string word) =>
            command.Options.Any(option => option.Name == word && option.Arity.MinimumNumberOfValues > 0);
        foreach (var (position, word) in words.Index())
        {
            var next = args.ElementAtOrDefault(position + 1);
            if (TakesValue(word) && (next is null or "-h" || next.StartsWith("--", StringComparison.Ordinal)))
            {
                throw RefusalException.Malformed(word, "the value is missing");
            }

            if (word.EndsWith('=') && TakesValue(word[..^1]))
            {
                throw RefusalException.Malformed(word[..^1], "the value is missing");
            }
        }

        RequireWholeValues(parsed);
        if (command.Options.OfType<IRefusing>().Select(option => option.Refusal).OfType<RefusalException>()
            .FirstOrDefault() is { } refusal)
        {
            throw refusal;
        }

        // The parser takes any unknown word for a path.
        var paths = command.Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? []);
        if (paths.Select(token => token.Value).Intersect(words).FirstOrDefault(LooksLikeOption) is { } unknown)
        {
            throw RefusalException.Malformed(
                Printable.Escape(unknown), "no such option; if this is a path, put -- or ./ before it");
        }

        if (paths.Any(token => token.Value.Length == 0))
        {
            throw RefusalException.Malformed("bad usage", "a path is empty");
        }

        if (parsed.Errors is [var error, ..])
        {
            throw RefusalException.Malformed(
                "bad usage", $"{Printable.Escape(error.Message)} Run '{tool} --help' for the commands and examples.");
        }

        if (command is ToolCommand { SignsOff: true } && parsed.Action != command.Action
            && args is not ([_, "-h" or "--help"] or ["-h" or "--help", _]))
        {
            throw RefusalException.Malformed(
                command.Name, $"nothing was checked; for help, run '{tool} {command.Name} --help' with nothing else");
        }
    }

    // Without quotes, the shell makes two words of 1, 1.8, and the parser would blame the second or take it for a path.
    private static void RequireWholeValues(ParseResult parsed)
    {
        foreach (var (position, token) in parsed.Tokens.Index().Where(one => one.Item.Type == TokenType.Option))
        {
            var words = parsed.Tokens.Skip(position + 1)
                .TakeWhile((next, index) => next.Type == TokenType.Argument
                    && (index == 0 || Spelling.IsFragment(next.Value)))
                .Select(next => next.Value)
                .ToList();
            var text = string.Join(' ', words);
            var option = parsed.CommandResult.Command.Options.FirstOrDefault(one => one.Name == token.Value);
            if (words.Count > 1 && option is IRefusing typed)
            {
                var advice = typed.Advice(text) ?? "a value must be one word";
                throw RefusalException.Malformed(token.Value, $"a space splits {Printable.Quote(text)}; {advice}");
            }
        }
    }

    private static bool LooksLikeOption(string word) =>
        word.StartsWith("-h", StringComparison.Ordinal) || (word.StartsWith('-') && !Path.Exists(word));
}
