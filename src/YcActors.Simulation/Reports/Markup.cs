using System.Globalization;
using System.Net;

namespace YcActors.Simulation.Reports;

/// <summary>HTML that is safe to write out. Whatever is put into it is escaped, unless it is markup too.</summary>
internal sealed class Markup
{
    public static readonly Markup None = new("");

    private readonly string _html;

    private Markup(string html) => _html = html;

    public static Markup Html(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, [.. template.GetArguments().Select(Safe)]));

    /// <summary>The first cell of each row is its heading.</summary>
    public static Markup Table(IEnumerable<string> headings, IEnumerable<IEnumerable<object>> rows) => Html($"""
        <div class="wide"><table><thead><tr>{headings.Select(heading => Html($"<th>{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Html($"""
            <tr><th scope="row">{row.First()}</th>{row.Skip(1).Select(cell => Html($"<td>{cell}</td>"))}</tr>
            """))}</tbody></table></div>
        """);

    /// <summary>For text of our own, such as the style sheet.</summary>
    public static Markup Trusted(string html) => new(html);

    public override string ToString() => _html;

    private static object? Safe(object? value) => value switch
    {
        Markup markup => markup._html,
        IEnumerable<Markup> many => string.Concat(many),
        double number => Math.Round(number, 1),
        int or null => value,
        _ => WebUtility.HtmlEncode(value.ToString()),
    };
}
