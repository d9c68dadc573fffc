using System.CommandLine;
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

    private static bool LooksLikeOption(string word) =>
        word.StartsWith("-h", StringComparison.Ordinal) || (word.StartsWith('-') && !Path.Exists(word));
}
