using System.Runtime.CompilerServices;
using Erm.Certificates;
using Erm.Output;

namespace Erm.Tests;

/// <summary>
/// A static field that is first set under one mutant would stay wrong for those after it, which would all seem killed.
/// Setting the fields at the start leaves their own mutants alive instead, and listed.tsv tries those.
/// </summary>
internal static class EagerStatics
{
    [ModuleInitializer]
    internal static void Set()
    {
        var types = typeof(Limits).Assembly.GetTypes().Concat(typeof(Terminal).Assembly.GetTypes());
        foreach (var type in types.Where(type => type.Namespace?.StartsWith("Erm.", StringComparison.Ordinal) == true))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }
}
