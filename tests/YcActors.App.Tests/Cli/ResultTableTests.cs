using YcActors.App.Cli;

namespace YcActors.App.Tests.Cli;

public class ResultTableTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("\t=1\n", "\\u0009=1\\u000A")]
    public void In_CSV_an_id_stays_text_and_a_number_a_number(string id, string cell)
    {
        var table = new ResultTable("id", "arrival");
        table.Add(id, TimeSpan.FromSeconds(-1.5));
        using var output = new StringWriter { NewLine = "\n" };

        table.WriteCsv(output);

        Assert.Equal($"id,arrival\n{cell},-1.5\n", output.ToString());
    }

    [Fact]
    public void In_a_terminal_an_id_is_shown_and_not_obeyed()
    {
        var table = new ResultTable("Job", "Wait");
        table.Add("[red]x[/]", 5);
        table.Add("\u001B[2J", 120);
        table.Add("貨物", 0.25);
        using var output = new StringWriter { NewLine = "\n" };

        table.WriteText(output);

        Assert.Equal("Job        Wait\n[red]x[/]     5\n\\u001B[2J   120\n貨物       0.25\n", output.ToString());
    }
}
