using System.CommandLine;
using Erm.Certificates;

namespace Erm.CommandLine;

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

    /// <summary>Exit code 0 is then a sign-off, so nothing but the work itself may give it.</summary>
    public virtual bool SignsOff => false;

    /// <summary>Is told of any failure, bad usage included, before the error is printed.</summary>
    public virtual void OnRefusal(ParseResult parsed, RefusalException refusal)
    {
    }

    protected abstract ExitCode Run(ParseResult parsed);

    protected void AddAll(params Option[] options) => Array.ForEach(options, Add);
}
