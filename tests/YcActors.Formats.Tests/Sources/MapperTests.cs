using System.Globalization;
using YcActors.Formats.Events;
using YcActors.Formats.Sources;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Formats.Tests.Sources;

public class MapperTests
{
    private const string Announce = """
        {"type": "yard.job.announced",
         "data": {"jobId": "id", "block": "'A1'", "slot": "slot", "vehicleId": "truck", "size": "size", "due": "due"}}
        """;

    private const string Cancel = """{"type": "yard.job.cancelled", "time": "at", "data": {"jobId": "id"}}""";

    [Fact]
    public void Values_become_what_their_fields_need()
    {
        var job = Job("""{"id": 90071992547409931, "slot": " 011 ", "truck": "007", "size": "NOM40"}""");

        Assert.Equal(("90071992547409931", 11, "007", 40), (job.JobId, job.Place.Slot, job.VehicleId, job.Size));
    }

    [Fact]
    public void A_key_that_is_empty_clears_its_detail_and_one_that_is_absent_does_not()
    {
        Assert.Equal(JobDetails.Vehicle | JobDetails.Due, Job("""{"id":1,"slot":1,"truck":null,"due":""}""").Cleared);
        Assert.Equal(JobDetails.None, Job("""{"id":1,"slot":1}""").Cleared);
    }

    [Theory]
    [InlineData("\"2026-03-02T08:30:00Z\"")]
    [InlineData("\"2026-03-02T16:30:00.000+08:00\"")]
    [InlineData("\"2026-03-02 16:30\"")]
    [InlineData("\"02/03/2026 4:30 PM\"")]
    [InlineData("\"03/02/2026 16:30\"")]
    [InlineData("\"26-Mar-02 1630\"")]
    [InlineData("\"16:30\"")]
    [InlineData("1772440200")]
    [InlineData("1772440200000")]
    [InlineData("1772440200000000")]
    [InlineData("\"1772440200000000000\"")]
    [InlineData("46083.6875")]
    public void A_time_is_read_in_the_terminals_zone_and_as_the_one_nearest_to_now(string written) =>
        Assert.Equal(SetClock.At(-1800), Mapped.Of(Cancel, $$"""{"id": 1, "at": {{written}}}""").Single().Time);

    [Fact]
    public void A_far_date_that_can_be_read_in_two_ways_needs_the_sources_order()
    {
        const string message = """{"id": 1, "at": "01/02/2026 08:00"}""";

        Assert.Contains("\"dateOrder\"", Mapped.Of(Cancel, message).Single().Event.Refusal!.Reason);
        Assert.Equal(
            DateTimeOffset.Parse("2026-01-02T00:00Z", CultureInfo.InvariantCulture),
            Mapped.Of(Cancel, message, "\"dateOrder\": \"mdy\",").Single().Time);
    }

    [Fact]
    public void A_time_with_no_zone_at_a_terminal_with_none_gets_a_warning()
    {
        var mapper = new Mapper(Mapped.SourceOf(Cancel), null, SetClock.Start, SetClock.Start);

        var events = mapper.OfBody("""[{"id":1,"at":"2026-03-02 08:00"}, {"id":2,"at":1772440200}]"""u8.ToArray(), "k");

        Assert.Equal([true, null], events.Select(made => made.Event.Warning?.Contains("timeZone")));
    }

    [Theory]
    [InlineData("""{"id": 1, "slot": "x"}""", "slot", "(\"slot\" gives \"x\")")]
    [InlineData("""{"ID": 1, "slot": 1}""", "jobId", "is missing (\"id\" gives nothing)")]
    [InlineData("""{"id": [1], "slot": 1}""", "jobId", "must be a string")]
    [InlineData("""{"id": 1, "slot": 1, "due": "soon"}""", "due", "\"soon\" is not a time")]
    [InlineData("""{"id": 1, "slot": NaN}""", "slot", "must be a whole number")]
    [InlineData("7", "jobId", "is missing")]
    public void A_message_that_cannot_be_mapped_says_why_and_spoils_no_other(string bad, string field, string cause)
    {
        var events = Mapped.Of(Announce, $$"""[{{bad}}, {"id": 2, "slot": 2}]""").ConvertAll(made => made.Event);

        Assert.Equal(field, events[0].Refusal!.Field);
        Assert.Contains(cause, events[0].Refusal!.Reason);
        Assert.Equal("2", ((AnnounceJob)events[1].Command!).JobId);
    }

    [Theory]
    [InlineData("{\"id\": 1", "not valid JSON")]
    [InlineData("<move/>", "not valid JSON")]
    [InlineData("\0\0\0\0\u0007{}", "schema registry")]
    public void A_body_that_is_no_JSON_is_one_refusal(string body, string cause) =>
        Assert.Contains(cause, Mapped.Of(Announce, body).Single().Event.Refusal!.Reason);

    [Fact]
    public void A_body_has_limits_of_depth_of_messages_and_of_values()
    {
        string Cause(string body) => Mapped.Of(Announce, body).Single().Event.Refusal!.Reason;
        string List(string item, int count) => $"[{string.Join(',', Enumerable.Repeat(item, count))}]";

        Assert.Equal(5000, Mapped.Of(Announce, List("""{"id":1,"slot":1}""", 5000)).Count);
        Assert.Contains("over 5,000 messages", Cause(List("{}", 5001)));
        Assert.Contains("MaxDepth of 32", Cause(new string('[', 100_000)));
        Assert.Contains("500,000 keys and values", Cause($$"""{"a": {{List("{}", 300_000)}}}"""));
    }

    [Theory]
    [InlineData("cranes", """{"cranes": [A, B, C]}""")]
    [InlineData("cranes", """[{"cranes": [A]}, {"other": 1}, {"cranes": [B, C]}]""")]
    [InlineData("[*]", "[A, B, C]")]
    [InlineData("crane", "{\"crane\": A}\n{\"crane\": B}\n{\"crane\": C}")]
    public void Each_picks_the_items_to_which_the_rest_of_the_mapping_applies(string each, string body)
    {
        var mapping = $$$"""
            {"type": "yard.crane.moved", "each": "{{{each}}}", "when": "bay",
             "data": {"craneId": "id", "block": "'A1'", "bay": "bay"}}
            """;
        body = body.Replace("A", """{"id":"x","bay":"025"}""").Replace("B", """{"id":"y"}""")
            .Replace("C", """{"id":"z","bay":4}""");

        var events = Mapped.Of(mapping, body).ConvertAll(made => made.Event);

        Assert.Equal(
            [("x", new Place("A1", 13)), ("z", new Place("A1", 2))],
            events.Select(each => (ReportPosition)each.Command!).Select(report => (report.CraneId, report.Place)));
        Assert.Distinct(events.Select(each => each.Id));
    }

    [Fact]
    public void Two_mappings_may_take_their_ids_from_one_field()
    {
        var mapping = Cancel.Replace("\"time\": \"at\"", "\"id\": \"tx\"");

        var events = Mapped.Of($"{mapping}, {mapping}", """{"id": 1, "tx": 77}""").ConvertAll(made => made.Event);

        Assert.Equal([("/sources/s/1", "77"), ("/sources/s/2", "77")], events.Select(each => (each.Source, each.Id)));
    }

    // An exception would stop a topic for good at that record.
    [Fact]
    public void No_value_in_any_field_makes_the_mapper_throw()
    {
        string[] values =
        [
            "null", "true", "-1", "1.5", "1e999", "NaN", "undefined", "new Date(1)", "[[]]", "{}", "\"\"", "\"A1\"",
            "\"\\ud800\"", "\"\\u0000\"", "\"9000-12-31 47:59\"", "\"1900-01-01\"", "\"A1-99999999999A.1\"", "3",
            new string('9', 300), new string('9', 19), """{"slot": "1e99", "stack": {"a": [1]}}""", "\"47:00+14\"",
        ];
        foreach (var type in EventTypes.All)
        {
            var fields = string.Join(',', type.Fields.Select(field => $"\"{field.Name}\": \"{field.Name}\""));
            var mapping = $$$"""{"type": "{{{type.Name}}}", "id": "n", "time": "at", "data": { {{{fields}}} }}""";
            var bodies =
                from name in type.Fields.Select(field => field.Name).Concat(["n", "at"])
                from value in values
                select $$"""
                    {"jobId": 1, "craneId": 1, "vehicleId": 1, "block": 1, "slot": 1, "stack": 1, "{{name}}": {{value}}}
                    """;

            var events = Mapped.Of(mapping, string.Join('\n', bodies));

            Assert.Equal(
                bodies.Count(), events.Count(made => made.Event.Command is null != made.Event.Refusal is null));
        }
    }

    private static AnnounceJob Job(string body) => (AnnounceJob)Mapped.Of(Announce, body).Single().Event.Command!;
}
