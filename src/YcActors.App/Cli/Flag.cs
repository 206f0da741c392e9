using System.CommandLine;
using YcActors.Formats;

namespace YcActors.App.Cli;

/// <summary>An option that we parse ourselves, so that its help shows the default as it is typed and its error names the remedy.</summary>
internal sealed class Flag<T> : Option<string>
{
    private readonly Func<string, T> _parse;

    /// <param name="name">With its dashes.</param>
    /// <param name="description">For the help.</param>
    /// <param name="byDefault">The default, as a user would type it.</param>
    /// <param name="parse">Throws a <see cref="BadInputException"/> for text that it cannot read.</param>
    public Flag(string name, string description, string? byDefault, Func<string, T> parse)
        : base(name)
    {
        (_parse, Description) = (parse, description);
        if (byDefault is not null)
            DefaultValueFactory = _ => byDefault;
        Validators.Add(result =>
        {
            try
            {
                foreach (var token in result.Tokens)
                    parse(token.Value);
            }
            catch (BadInputException fault)
            {
                result.AddError($"{name}: {fault.Message}");
            }
        });
    }

    public bool IsGivenIn(ParseResult parse) => parse.GetResult(this) is { Implicit: false };

    /// <summary>For a flag that has a default or is required.</summary>
    public T ValueIn(ParseResult parse) => _parse(parse.GetRequiredValue(this));

    /// <summary>For a flag whose default is known only later, such as the terminal's setting.</summary>
    public T ValueIn(ParseResult parse, T otherwise) => IsGivenIn(parse) ? ValueIn(parse) : otherwise;
}
