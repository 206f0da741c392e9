using DevLab.JmesPath;
using DevLab.JmesPath.Expressions;
using DevLab.JmesPath.Interop;
using Newtonsoft.Json.Linq;
using YcActors.Formats.Events;
using YcActors.Formats.Text;

namespace YcActors.Formats.Sources;

/// <summary>A JMESPath expression of the sources file.</summary>
internal sealed class Expression : IVisitor
{
    public const int Longest = 1000;

    // Each list or object that an expression builds can double what it has so far.
    public const int MostBuilt = 8;

    private readonly JmesPathExpression _parsed;
    private readonly Lock _turn = new();
    private int _built;

    /// <exception cref="BadInputException">It is no JMESPath, or is past a limit.</exception>
    public Expression(string key, string text)
    {
        (Key, Text) = (key, text);
        if (text.Length > Longest)
            throw new BadInputException($"This is over {Longest:N0} characters long. Share it out among mappings.");
        try
        {
            _parsed = new JmesPath().Parse(text);
        }
        catch (Exception fault)
        {
            throw new BadInputException($"{Printable.Quoted(text)} is not JMESPath: {CauseOf(fault)}. Put a name with "
                + "spaces in double quotes, as in \"\\\"Unit Nbr\\\"\", text in 'single quotes', and a number in "
                + "`backticks`.");
        }

        _parsed.Accept(this);
        if (_built > MostBuilt)
            throw new BadInputException($"This builds more than {MostBuilt} lists and objects. Make it simpler.");
    }

    /// <summary>What it stands under in the file.</summary>
    public string Key { get; }

    public string Text { get; }

    /// <summary>The keys that it looks up, which in a table are columns.</summary>
    public List<string> Names { get; } = [];

    /// <exception cref="FieldException">It cannot be worked out for this value.</exception>
    public JToken Of(JToken value)
    {
        try
        {
            // The library keeps variables and the root within the parsed expression.
            lock (_turn)
                return _parsed.Transform(value).AsJToken();
        }
        catch (Exception fault)
        {
            throw new FieldException(Key, $"{Printable.Quoted(Text)} fails: {CauseOf(fault)}");
        }
    }

    /// <summary>In JMESPath all is true but false, null and what is empty.</summary>
    public bool HoldsFor(JToken value) => Of(value) switch
    {
        JContainer container => container.HasValues,
        var result => ((JValue)result).Value is not (null or false or ""),
    };

    void IVisitor.Visit(JmesPathExpression expression)
    {
        if (expression is JmesPathIdentifier identifier)
            Names.Add(identifier.Name);
        _built += expression is JmesPathMultiSelectList or JmesPathMultiSelectHash ? 1 : 0;
    }

    // The library throws plain exceptions for all that it refuses.
    private static string CauseOf(Exception fault) => fault.Message.Replace("Error: ", "").TrimEnd('.');
}
