using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Erm.Certificates;
using Erm.Output;

namespace Erm.CommandLine;

/// <summary>Runs either tool's commands, and turns every way of failing into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(
        string name, string description, IEnumerable<Command> commands, string[] args, Terminal terminal)
    {
        // The usual aliases /h and /? are also paths, and help exits with 0.
        var help = new HelpOption("--help", "-h");
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        var root = new Command(name, description) { help, new VersionOption() };
        foreach (var command in commands)
        {
            root.Add(command);
        }

        // A path that starts with @ is no file of more arguments, and one that starts with -h is no call for help.
        var parsed = root.Parse(
            args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        try
        {
            Usage.Require(parsed, args, name);
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception error)
        {
            var refusal = AsRefusal(error);
            try
            {
                (parsed.CommandResult.Command as ToolCommand)?.OnRefusal(parsed, refusal);
            }
            catch (IOException)
            {
                // The exit code still tells of the first failure.
            }

            return Report(refusal, terminal);
        }
    }

    /// <summary>Runs a tool as the whole process, where a fault on any thread is an exit code and no abort.</summary>
    public static int RunProcess(Func<string[], Terminal, int> tool, string[] args)
    {
        var terminal = Terminal.OfProcess;
        AppDomain.CurrentDomain.UnhandledException += (_, fault) =>
            Environment.Exit(Report(AsRefusal((Exception)fault.ExceptionObject), terminal));
        return tool(args, terminal);
    }

    /// <summary>Whatever went wrong, the result is never success.</summary>
    public static RefusalException AsRefusal(Exception error) => error switch
    {
        RefusalException refusal => refusal,
        AggregateException { InnerException: { } inner } => AsRefusal(inner),
        TypeInitializationException { InnerException: { } inner } => AsRefusal(inner),
        TaskSchedulerException { InnerException: { } inner } => AsRefusal(inner),
        OutOfMemoryException => RefusalException.Unfinished("unfinished", "out of memory"),
        IOException => RefusalException.Unfinished("unfinished", Printable.Escape(error.Message)),
        OperationCanceledException => RefusalException.Unfinished("unfinished", "interrupted"),
        _ =>
            RefusalException.Unfinished("internal fault", $"{error.GetType().Name}: {Printable.Escape(error.Message)}"),
    };

    private static int Report(RefusalException refusal, Terminal terminal)
    {
        terminal.Error.WriteLine($"error: {refusal.Message}");
        return (int)refusal.Code;
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var code = standard.Invoke(parseResult);
            var output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            Examples(parseResult.CommandResult.Command).ToList().ForEach(example => output.WriteLine($"  {example}"));
            output.WriteLine();
            output.WriteLine(
                "Exit codes: 0 done; 1 not established; 2 bad usage or file; 3 past a limit, or unfinished.");
            return code;
        }

        private static IEnumerable<string> Examples(Command command) => command is ToolCommand own
            ? own.Examples
            : command.Subcommands.SelectMany(child => Examples(child).Take(2));
    }
}
