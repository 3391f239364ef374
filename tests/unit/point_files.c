/* Files of points, as spreadsheets and scripts save them. */
#include "runner/runner.h"
#include "spec/reader.h"
#include "support/textures.h"

struct file {
    const char *bytes;
    size_t size;
};

/* clang-format off */
#define FILE_OF(text) {text, sizeof(text) - 1}
/* clang-format on */
#define CLEAN "sites=0.25,0.5,-0.125,1.5"

static struct celltex_spec *read_file(struct file file, const char *query,
                                      struct celltex_error *error)
{
    struct celltex_spec *spec = NULL;
    struct ct_reader reader;
    ct_reader_begin(&reader, error);
    ct_reader_sites_file(&reader, file.bytes, file.size);
    ct_reader_query(&reader, query);
    ct_reader_finish(&reader, &spec);
    return spec;
}

static const struct file saved[] = {
    FILE_OF("0.25,0.5\n-0.125,1.5"),
    FILE_OF("0.25,0.5,-0.125,1.5\n"),
    FILE_OF("\xef\xbb\xbfx,y\r\n0.25,0.5\r\n-0.125,1.5\r\n"),
    FILE_OF("x,y\r0.25,0.5\r-0.125,1.5\r"),
    FILE_OF("Y , X\n 0.5 , 0.25\n1.5,-0.125\n"),
    FILE_OF(
        "Survey of x, y\nExported,2024,12\n\nid,weight,x,y\n7,3,0.25,0.5\n,,,\n9,,-0.125,1.5,\n"),
    FILE_OF("R\xe9sum\xe9 100%\nname;X (m);Y (m)\n\"a;\"\"b\"\"\nc\";0,25;0,5\nd;-0,125;1,5\n"),
    FILE_OF("0,25;0,5\n\n\xe2\x88\x92"
            "0,125;1,500\n"),
    FILE_OF("sep=;\nx;y\n0,25;0,5\n-0,125;1,5\n"),
    FILE_OF("\"0,25\",\"0,5\"\n\"-0,125\",\"1,5\"\n"),
    FILE_OF("0,25\t0,5\n-0,125\t1,500\n"),
    FILE_OF("0,25 0,5\n-0,125 1,5\n"),
    FILE_OF("# x y\n2.5e-01   5.0e-01\n# 3 4\n  -1.25e-01 1.5e+00\n"),
    FILE_OF("Points in x and y\n0.25 0.5\n-0.125 1.5\n"),
    FILE_OF(",x,y\n0,0.25,0.5\n1,-0.125,1.5\n"),
    FILE_OF(",0,1\n4,0.25,0.5\n9,-0.125,1.5\n"),
    FILE_OF("1,0.25,0.5\n2,-0.125,1.5\n"),
    FILE_OF("\"\",\"V1\",\"V2\"\n\"1\",0.25,0.5\n\"2\",-0.125,1.5\n"),
    FILE_OF("#f00,0.25,0.5,near\n#00f,-0.125,1.5,far\n"),
    FILE_OF("u,v,x,y\n9,9,0.25,0.5\nu,v,x,y\n9,9,-0.125,1.5\n"),
    FILE_OF("max|centreY|centreX\n3|0.5|0.25\n4|1.5|-0.125\n"),
    FILE_OF("```csv\nx,y\n0.25,0.5\n-0.125,1.5\n```\n"),
    FILE_OF("row,col\n0.5,0.25\n1.5,-0.125\n"),
    FILE_OF("\xff\xfe.\0\x32\0\x35\0\t\0.\0\x35\0\n\0-\0.\0\x31\0\x32\0\x35\0\t\0\x31\0.\0\x35\0"),
    FILE_OF("\0.\0\x32\0\x35\0,\0.\0\x35\0\n\0-\0.\0\x31\0\x32\0\x35\0,\0\x31\0.\0\x35"),
    FILE_OF("[\n  [0.25, 0.5],\n  [-0.125, 1.5],\n]\n"),
    FILE_OF("[[ 0.25   0.5  ]\n [-0.125  1.5  ]]\n"),
    FILE_OF("[(0.25, 0.5), (-0.125, 1.5)]"),
    FILE_OF("[[0.25, 0.5], [\"-0.125\", \"1.5\"]]"),
    FILE_OF("{\"points\":[[0.25,0.5],[-0.125,1.5]]}\n"),
    FILE_OF("[{\"id\":1,\"y\":0.5,\"x\":0.25},{\"X\":-0.125,\"Y\":\"1.5\"}]"),
    FILE_OF("{\"x\":0.25,\"y\":0.5}\r\n\r\n{\"x\":-0.125,\"y\":1.5}\r\n"),
    FILE_OF("{\"x\":[0.25,-0.125],\"y\":[0.5,1.5]}"),
    FILE_OF("{\"x\":{\"0\":0.25,\"1\":-0.125},\"y\":{\"0\":0.5,\"1\":1.5}}"),
};

TEST_EACH(a_saved_file_gives_the_clean_points, CT_COUNT(saved))
{
    struct celltex_error error;
    struct celltex_spec *spec = read_file(saved[_i], "", &error);
    ck_assert_msg(spec, "%s", error.detail);
    ck_assert_str_eq(spec->canonical, CLEAN);
    celltex_spec_destroy(spec);
}

static const struct file grouped[] = {
    FILE_OF("x,y\n\"1,024.5\",512\n"),
    FILE_OF("1,024.5\t512\n"),
    FILE_OF("x;y\n1.024,5;512\n"),
    FILE_OF("1\xc2\xa0"
            "024,5;512\n"),
    FILE_OF("x y\n1\xe2\x80\xaf"
            "024.5 512\n"),
};

TEST_EACH(a_sure_thousands_separator_is_dropped, CT_COUNT(grouped))
{
    struct celltex_error error;
    struct celltex_spec *spec = read_file(grouped[_i], "site_units=px&size=1024", &error);
    ck_assert_msg(spec, "%s", error.detail);
    ck_assert_str_eq(spec->canonical, "size=1024&sites=1.00048828125,0.5");
    celltex_spec_destroy(spec);
}

static const struct {
    struct file file;
    const char *words;
} doubtful[] = {
    {FILE_OF("x,y\n"), "no line has two numbers"},
    {FILE_OF("\n\nx,y\r\n0,0\r\n1,NA\r\n"), "line 5 has \"NA\" for y"},
    {FILE_OF("x,y\n,0.5\n0,0\n"), "line 2 has no x"},
    {FILE_OF("0.5,oops\n0,0\n1,1\n"), "line 1 has one number"},
    {FILE_OF("0,0\n0.5\n1,1\n"), "line 2 has no y"},
    {FILE_OF("0.1,0.2,0.3\n0.4,0.5,0.6\n"), "line 1 has 3 numbers in 3 columns, so which are x"},
    {FILE_OF("0,0.2,0.3\n0.4,0.5,0.6\n"), "line 2 has 3 numbers"},
    {FILE_OF("0.1,0.2 0.3,0.4\n0.5,0.6 0.7,0.8\n"), "which are x and y?"},
    {FILE_OF("0,25,0,5\n0,75,0,5\n"), "0.5, not 0,5"},
    {FILE_OF("x,y\n0,25,0,5\n"), "line 2 has 4 values, and the header names 2"},
    {FILE_OF("x1,y1,x2,y2\n0,0,1,1\n"), "line 1 names several columns"},
    {FILE_OF("0,0\nx,y\n1,1\n"), "line 1 has a point above the header in line 2"},
    {FILE_OF("x\ty\n12\t7\n1,234\t8\n"), "line 3 has \"1,234\", which may be a fraction"},
    {FILE_OF("x;y\n0,5;1.234\n"), "line 2 has \"1.234\", which may be a fraction"},
    {FILE_OF("x;y\n1.23,5;7\n8;9\n"), "line 2 has \"1.23,5\" for x"},
    {FILE_OF("0,1\n0.25,0.5\n"), "line 1 is 0 and 1"},
    {FILE_OF("x,y,name\n0,0,\"a\n1,1,b\n"), "line 2 opens a quote"},
    {FILE_OF("name,x,y\na,0.5,0.5\nTotal,0.5,0.5\n"), "line 3 looks like a total"},
    {FILE_OF("// points\n[{\"x\":0,\"y\":0}]"), "Broken JSON at line 1"},
    {FILE_OF("x,y\n120,80\n"), "add site_units=px"},
    {FILE_OF("PK\3\4\0\0"), "not text"},
    {FILE_OF("[[0,0,1],[1,1,0]]"), "number 4"},
    {FILE_OF("[[0,0],[1,1]"), "bracket without its partner"},
    {FILE_OF("\n[{\"x\":0,\n\"y\":}]"), "Broken JSON at line 3"},
    {FILE_OF("[{\"x\":0,\"y\":0},{\"x\":1,\"y\":null}]"), "site 2"},
    {FILE_OF("{\"x\":[0,1],\"y\":[0]}"), "site 2"},
    {FILE_OF("{\"x\":{\"a\":0,\"b\":1},\"y\":{\"b\":0,\"a\":1}}"), "another order"},
    {FILE_OF("{\"type\":\"MultiPoint\",\"coordinates\":[[0,0]]}"), "GeoJSON is not taken"},
};

TEST_EACH(a_doubtful_file_is_refused_with_the_place_and_the_cause, CT_COUNT(doubtful))
{
    struct celltex_error error;
    ck_assert_ptr_null(read_file(doubtful[_i].file, "", &error));
    ck_assert_str_eq(error.parameter, "sites");
    ASSERT_HAS(error.detail, doubtful[_i].words);
}

TEST(a_file_may_hold_the_most_sites_and_no_more)
{
    struct ct_buffer text = {0};
    for (int i = 0; i < CT_MAX_SITES; i++)
        ct_buffer_printf(&text, "%d;%d,5;%d\n", i, i % 64, i / 64);
    struct celltex_error error;
    struct celltex_spec *spec =
        read_file((struct file){text.data, text.size}, "site_units=px&size=64", &error);
    ck_assert_msg(spec, "%s", error.detail);
    ck_assert_uint_eq(spec->sites.count, CT_MAX_SITES);
    ck_assert_double_eq(spec->sites.uv[2 * CT_MAX_SITES - 2], 63.5 / 64);
    celltex_spec_destroy(spec);
    ct_buffer_printf(&text, "%d;0;0\n", CT_MAX_SITES);
    ck_assert_ptr_null(read_file((struct file){text.data, text.size}, "", &error));
    ASSERT_HAS(error.detail, "got 4097 pairs");
    ct_buffer_free(&text);
}
