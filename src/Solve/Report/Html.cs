using System.Globalization;
using System.Net;

namespace Erm.Solve.Report;

/// <summary>Markup. Whatever is interpolated into it is escaped, unless it is markup itself.</summary>
internal sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Of(FormattableString template) => new(string.Format(
        CultureInfo.InvariantCulture,
        template.Format,
        [.. template.GetArguments().Select(value => value as Html ?? (object)WebUtility.HtmlEncode($"{value}"))]));

    public static Html Each<T>(IEnumerable<T> items, Func<T, FormattableString> template) =>
        new(string.Join('\n', items.Select(item => Of(template(item)))));

    public static Html Resource(string name) => new(Embedded.Text(name));

    public override string ToString() => markup;
}
