using YcActors.Formats.Sources;

namespace YcActors.Formats.Tests.Sources;

public class SourcesFileTests
{
    private const string Right = """
        {"sources": [
          {"id": "gate",
           "http": {},
           "events": [{"type": "yard.gate.passed",
             "when": "way == 'IN'",
             "data": {"vehicleId": "plate", "gate": "lane"}}]}]}
        """;

    [Theory]
    [InlineData("\"gate\",", "\"a/b\",", 2, "Use up to 64 letters")]
    [InlineData("\"http\"", "\"htp\"", 3, "Did you mean \"http\"?")]
    [InlineData("\"http\": {},", "", 2, "exactly one of")]
    [InlineData("\"http\": {},", "\"http\": {}, \"mqtt\": {\"topic\": \"a\"},", 2, "exactly one of")]
    [InlineData("\"http\": {}", "\"mqtt\": {\"topic\": \"a/#/b\"}", 3, "is not a topic filter")]
    [InlineData("\"http\": {}", "\"kafka\": {\"topics\": [\"^all.*\"]}", 3, "is no topic")]
    [InlineData("\"http\": {}", "\"kafka\": {\"topics\": []}", 3, "This is required")]
    [InlineData("\"http\": {}", "\"folder\": {\"wholeList\": true}", 3, "\"path\": \"inbox\"")]
    [InlineData("yard.gate.passed", "yard.gate.pased", 4, "Use one of: yard.job.announced")]
    [InlineData("way == 'IN'", "way = 'IN'", 5, "is not JMESPath")]
    [InlineData("way == 'IN'", "lowercase(way)", 5, "no function named lowercase")]
    [InlineData("\"plate\"", "\"Truck Plate\"", 6, "Put a name with spaces in double quotes")]
    [InlineData("\"plate\"", "7", 6, "Write a JMESPath expression")]
    [InlineData("\"vehicleId\"", "\"vehicleID\"", 6, "Did you mean \"vehicleId\"?")]
    [InlineData(", \"gate\": \"lane\"", "", 6, "This is required")]
    [InlineData("plate", "[@,@]|[@,@]|[@,@]|[@,@]|[@,@]|[@,@]|[@,@]|[@,@]|[@,@]", 6, "more than 8 lists")]
    public void A_mistake_is_named_with_its_line_and_its_remedy(string right, string wrong, int line, string remedy)
    {
        Assert.Single(Mapped.Read(Right));

        var faults = Assert.Throws<BadInputException>(() => Mapped.Read(Right.Replace(right, wrong))).Message;

        Assert.Contains(faults.Split('\n'), fault => fault.Contains($"line {line},") && fault.Contains(remedy));
    }

    [Fact]
    public void An_expression_may_be_as_long_as_its_limit_however_it_nests()
    {
        string With(int depth) => Right.Replace("plate", $"{new string('(', depth)}id{new string(')', depth)}");

        Assert.Single(Mapped.Read(With((Expression.Longest / 2) - 1)));
        var fault = Assert.Throws<BadInputException>(() => Mapped.Read(With(100_000)));
        Assert.Contains("over 1,000 characters", fault.Message);
    }

    [Fact]
    public void Two_sources_cannot_share_an_id_and_there_may_be_fifty()
    {
        var one = Right[Right.IndexOf("{\"id\"", StringComparison.Ordinal)..^2];
        string Many(int count, Func<int, string> id) => $$"""{"sources": [{{string.Join(',',
            Enumerable.Range(0, count).Select(at => one.Replace("\"gate\",", $"\"{id(at)}\",")))}}]}""";
        string Fault(string json) => Assert.Throws<BadInputException>(() => Mapped.Read(json)).Message;

        Assert.Equal(50, Mapped.Read(Many(50, at => $"s{at}")).Length);
        Assert.Contains("the most is 50", Fault(Many(51, at => $"s{at}")));
        Assert.Contains("already used on line 1", Fault(Many(2, _ => "same")));
    }
}
