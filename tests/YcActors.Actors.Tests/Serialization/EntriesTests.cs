using System.Runtime.Serialization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using YcActors.Actors.Messages;
using YcActors.Actors.Serialization;
using YcActors.Storage.Records;
using YcActors.Yard.Jobs;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Tests.Serialization;

public sealed class EntriesTests
{
    public static TheoryData<string> Kinds => [.. Entries.Kinds.Select(kind => kind.Name)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_settable_property_comes_back_as_it_was_stored(string name)
    {
        var kind = Entries.Kinds.Single(kind => kind.Name == name);
        foreach (var seed in Enumerable.Range(0, 30))
        {
            var entry = new Samples(seed).Of(kind.Type);

            var back = YardSerializer.Read(kind.Write(entry), kind.Manifest);

            Assert.Equal(Samples.Describe(entry), Samples.Describe(back));
        }
    }

    [Fact]
    public void No_record_holds_a_type_that_yard_could_rename() => Assert.All(
        Entries.Kinds.SelectMany(kind => Parts(kind.Record)),
        part => Assert.Contains(part.Assembly, new[] { typeof(EntryKind).Assembly, typeof(string).Assembly }));

    // Each release's own serializer wrote its file, with every field. Never change them.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Every_field_of_an_earlier_format_is_still_read(int format)
    {
        var file = Paths.InRepository($"tests/YcActors.Actors.Tests/Serialization/format-{format}.jsonl");
        foreach (var line in File.ReadLines(file).Select(line => JsonNode.Parse(line)!))
        {
            var (manifest, stored) = ((string)line["manifest"]!, line["entry"]!);
            var kind = Entries.Kinds.Single(kind => kind.ReadableManifests.Contains(manifest));

            var record = stored.Deserialize(kind.Record, EntryKind.Json);

            JsonWithin.Check(stored, JsonSerializer.SerializeToNode(record, EntryKind.Json), manifest);
            Assert.IsType(kind.Type, YardSerializer.Read(Encoding.UTF8.GetBytes(stored.ToJsonString()), manifest));
        }
    }

    [Fact]
    public void The_time_of_each_detail_in_format_2_is_read_and_is_written_under_the_same_name()
    {
        string[] names = ["vehicle", "container", "service", "due", "after", "kind", "spot", "to", "size", "leaves"];
        var times = JsonSerializer.Serialize(names.Index().ToDictionary(at => at.Item, at => SetClock.At(at.Index)));
        var entry = $$"""
            {"carried":{"id":"J","row":"A","place":{"block":"A1","slot":1},"detailTimes":{{times}} } }
            """;

        var route = (JobRoute)YardSerializer.Read(Encoding.UTF8.GetBytes(entry), "job.2");

        Assert.Equal(
            names.Select((_, index) => (DateTimeOffset?)SetClock.At(index)),
            names.Select(name => route.Carried!.DetailTimes.Of(Enum.Parse<JobDetails>(name, ignoreCase: true))));
        Assert.Contains(times, Encoding.UTF8.GetString(Entries.Kinds.Single(kind => kind.Name == "job").Write(route)));
    }

    [Fact]
    public void A_job_that_goes_to_another_node_keeps_the_times_of_its_details()
    {
        var job = (YardJob)new Samples(0).Of(typeof(YardJob));
        var serializer = new YardSerializer(null!);
        var news = new JobNews("T1", job);

        var back = (JobNews)serializer.FromBinary(serializer.ToBinary(news), serializer.Manifest(news));

        Assert.Equal(job, back.Job);
    }

    [Fact]
    public void What_a_later_release_wrote_is_refused_by_name()
    {
        var later = Assert.Throws<SerializationException>(() => YardSerializer.Read([.. "{}"u8], "row.4"));
        var unknown = Assert.Throws<JsonException>(() => YardSerializer.Read([.. """{"colour":1}"""u8], "job.2"));

        Assert.Contains("'row.4' was written by a later release", later.Message);
        Assert.Contains("'colour'", unknown.Message);
    }

    private static IEnumerable<Type> Parts(Type type) =>
        type.HasElementType ? Parts(type.GetElementType()!)
        : type.IsGenericType ? type.GenericTypeArguments.SelectMany(Parts)
        : Samples.Settable(type).SelectMany(property => Parts(property.PropertyType)).Append(type);
}
