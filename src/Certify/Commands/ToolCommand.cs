using System.CommandLine;
using Erm.Certificates;

namespace Erm.Certify.Commands;

/// <summary>A command that does work, with the examples that its help shows.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(parsed => (int)Run(parsed));
    }

    public IReadOnlyList<string> Examples { get; }

    protected abstract ExitCode Run(ParseResult parsed);

    protected void AddAll(params Option[] options) => Array.ForEach(options, Add);
}
