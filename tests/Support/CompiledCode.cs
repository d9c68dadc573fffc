using System.Reflection;
using System.Reflection.Emit;

namespace Erm.Tests;

/// <summary>Reads what a compiled type does, from its intermediate language.</summary>
internal static class CompiledCode
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    public static IEnumerable<MethodBase> Methods(Type type) =>
        [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];

    /// <summary>
    /// Every type in a field, a signature or a local, or in the signature of anything that the code uses.
    /// </summary>
    public static IEnumerable<Type> TypesUsed(Type type) => type.GetFields(Declared)
        .Concat<MemberInfo>(Methods(type))
        .Concat(Methods(type).SelectMany(Instructions).Select(instruction => instruction.Operand).OfType<MemberInfo>())
        .SelectMany(Signature)
        .Concat(Methods(type).SelectMany(method => method.GetMethodBody()?.LocalVariables ?? [])
            .Select(local => local.LocalType))
        .SelectMany(Parts);

    public static IEnumerable<(OpCode Code, MemberInfo? Operand)> Instructions(MethodBase method)
    {
        var bytes = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (var at = 0; at < bytes.Length;)
        {
            var code = Codes[bytes[at] == 0xFE ? unchecked((short)(0xFE00 | bytes[at + 1])) : bytes[at]];
            at += code.Size;
            var names = code.OperandType is OperandType.InlineMethod or OperandType.InlineField
                or OperandType.InlineType or OperandType.InlineTok;
            yield return (code, names
                ? method.Module.ResolveMember(
                    BitConverter.ToInt32(bytes, at),
                    method.DeclaringType!.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null)
                : null);
            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(bytes, at)),
                _ => 4,
            };
        }
    }

    private static IEnumerable<Type> Signature(MemberInfo member) => member switch
    {
        Type type => [type],
        FieldInfo field => [field.DeclaringType!, field.FieldType],
        MethodBase method =>
        [
            method.DeclaringType!,
            (method as MethodInfo)?.ReturnType ?? typeof(void),
            .. method.GetParameters().Select(parameter => parameter.ParameterType),
            .. method.IsGenericMethod ? method.GetGenericArguments() : [],
        ],
        _ => [],
    };

    private static IEnumerable<Type> Parts(Type type) =>
        (type.GetElementType() is { } element ? [element] : type.GenericTypeArguments).SelectMany(Parts).Append(type);
}
