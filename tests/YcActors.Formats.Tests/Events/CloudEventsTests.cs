using System.Text;
using CsCheck;
using YcActors.Formats.Events;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Tests.SetClock;

namespace YcActors.Formats.Tests.Events;

public class CloudEventsTests
{
    private const string Announcement = """
        {"specversion":"1.0","id":"e1","source":"/tos","type":"yard.job.announced","time":"2026-03-02T09:59:00+01:00",
         "data":{"jobId":"J1","block":"A1","slot":4,"arrival":"2026-03-02T09:05:00.5Z","weight":2.5,"due":null,"colour":"red"}}
        """;

    [Fact]
    public void An_announcement_is_read_with_its_own_time_and_what_it_clears()
    {
        var expected = new AnnounceJob("J1", At(-60), new Place("A1", 4)) { Arrival = At(300.5), Weight = 2.5, Cleared = JobDetails.Due };

        Assert.Equal(new YardEvent("/tos", "e1", expected), Read("\uFEFF" + Announcement));
    }

    [Theory]
    [InlineData("\"1.0\"", "\"0.3\"", "specversion")]
    [InlineData("\"e1\"", "\"\"", "id")]
    [InlineData("\"e1\"", "1", "id")]
    [InlineData("\"/tos\"", "null", "source")]
    [InlineData("announced", "anounced", "type")]
    [InlineData("09:59:00+01:00", "09:59:00", "time")]
    [InlineData("09:59:00+01:00", "10:01:00Z", "time")]
    [InlineData("\"data\"", "\"payload\"", "data")]
    [InlineData("\"J1\"", "\"J\\u0000\"", "jobId")]
    [InlineData("\"J1\"", "\"J\\ud800\"", "jobId")]
    [InlineData("\"block\"", "\"bay\"", "block")]
    [InlineData(":4,", ":4.5,", "slot")]
    [InlineData(":4,", ":\"4\",", "slot")]
    [InlineData(":4,", ":0,", "slot")]
    [InlineData("2026-03-02T09:05", "2026-02-30T09:05", "arrival")]
    [InlineData("2026-03-02T09:05", "1970-01-01T09:05", "arrival")]
    [InlineData("2.5", "-1", "weight")]
    [InlineData("2.5", "1e999", "weight")]
    [InlineData("}}", "}", "body")]
    [InlineData("\"colour\"", "\"slot\"", "body")]
    public void A_bad_event_is_refused_by_its_field(string good, string bad, string field) =>
        Assert.Equal(field, Read(Announcement.Replace(good, bad)).Refusal?.Field);

    [Theory]
    [InlineData("vehicleID", "vehicleId")]
    [InlineData("vehicle_id", "vehicleId")]
    [InlineData("vehcileId", "vehicleId")]
    [InlineData("container", "containerId")]
    [InlineData("service", "serviceSeconds")]
    [InlineData("arrivalTime", "arrival")]
    [InlineData("Due", "due")]
    [InlineData("colour", null)]
    [InlineData("vehicleType", null)]
    [InlineData("height", null)]
    [InlineData("weightKg", null)]
    [InlineData("Slot", null)]
    public void A_key_that_looks_misspelt_gets_a_warning_and_a_producers_own_gets_none(string key, string? meant)
    {
        var read = Read($$"""
            {"specversion":"1.0","id":"e","source":"s","type":"yard.job.announced",
             "data":{"jobId":"J1","block":"A1","slot":4,"{{key}}":"x"} }
            """);

        Assert.Equal(new AnnounceJob("J1", Start, new Place("A1", 4)), read.Command);
        Assert.Equal(
            meant is null ? null : $"\"{key}\" is not a known field, and was ignored. Did you mean \"{meant}\"?",
            read.Warning);
    }

    [Fact]
    public void A_misspelt_time_gets_a_warning_and_a_misspelt_required_key_is_named_in_the_refusal()
    {
        Assert.EndsWith("Did you mean \"time\"?", Read(Announcement.Replace("\"time\"", "\"timestamp\"")).Warning);
        Assert.Equal(
            "jobId: is missing; check the spelling of \"jobID\"",
            Read(Announcement.Replace("jobId", "jobID")).Refusal?.ToString());
    }

    [Theory]
    [InlineData("0", 0L)]
    [InlineData("12.0", 12L)]
    [InlineData("1e3", 1000L)]
    [InlineData("9007199254740991", 9_007_199_254_740_991)]
    [InlineData("9007199254740992", null)]
    [InlineData("9007199254740990.5", null)]
    [InlineData("1e999", null)]
    [InlineData("-1", null)]
    [InlineData("\"7\"", null)]
    public void An_instructions_number_is_read_exactly_or_refused(string written, long? number)
    {
        YardEvent Crane(string did) => Read($$"""
            {"specversion":"1.0","id":"e","source":"s","type":"yard.crane.{{did}}",
             "data":{"craneId":"YC1","block":"A1","slot":4,"instruction":{{written}} } }
            """);
        const string Refusal = "instruction: must be a whole number from 0 to 9007199254740991, without quotes";

        YardEvent[] both = [Crane("moved"), Crane("resumed")];

        Assert.Equal(number, (both[0].Command as ReportPosition)?.Following);
        Assert.Equal(number, (both[1].Command as ResumeCrane)?.Hold);
        Assert.All(both, read => Assert.Equal(number is null ? Refusal : null, read.Refusal?.ToString()));
    }

    [Theory]
    [InlineData(@"1\23", @"1\23")]
    [InlineData(@"""1\""2\\3""", @"1""2\3")]
    [InlineData("caf%C3%A9%20+1%2541", "café +1%41")]
    [InlineData("100%", "100%")]
    [InlineData("40\"", "40\"")]
    [InlineData("a\"b\"", "a\"b\"")]
    public void A_header_is_unescaped_only_within_quotes_and_then_decoded_once(string header, string id) =>
        Assert.Equal(id, AttributeHeaders.Decode("id", header));

    [Fact]
    public void A_header_that_is_not_utf8_is_refused() =>
        Assert.Equal("id", Assert.Throws<FieldException>(() => AttributeHeaders.Decode("id", "%C0%A0")).Field);

    [Fact]
    public void One_bad_event_does_not_spoil_its_batch()
    {
        var message = CloudEvents.ReadStructured(Encoding.UTF8.GetBytes($"[{Announcement},7,{Announcement.Replace(":4,", ":0,")}]"), Start);

        Assert.Equal([("e1", null), (null, "body"), ("e1", "slot")], message.Events.Select(one => (one.Id, one.Refusal?.Field)));
    }

    [Fact]
    public void Data_may_come_in_base64_and_an_event_without_a_time_happens_when_it_is_received()
    {
        var data = Convert.ToBase64String("""{"jobId":"J1"}"""u8);

        var read = Read($$"""{"specversion":"1.0","id":"e","source":"s","type":"yard.job.cancelled","data_base64":"{{data}}"}""");

        Assert.Equal(new CancelJob("J1", Start), read.Command);
    }

    [Fact]
    public void Any_damage_to_an_event_gives_a_command_or_a_refusal() => Gen.Select(Gen.Int[0, Announcement.Length - 1], Gen.Byte).Array[1, 4].ForAll(
        LongRuns.Sample(20_000),
        damage =>
        {
            var bytes = Encoding.UTF8.GetBytes(Announcement);
            Array.ForEach(damage, change => bytes[change.Item1] = change.Item2);
            Assert.All(CloudEvents.ReadStructured(bytes, Start).Events, read => Assert.NotEqual(read.Command is null, read.Refusal is null));
        });

    private static YardEvent Read(string json) => Assert.Single(CloudEvents.ReadStructured(Encoding.UTF8.GetBytes(json), Start).Events);
}
