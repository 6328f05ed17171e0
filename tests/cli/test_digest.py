def test_each_target_of_soil_in_place_is_printed_with_its_layer(cli, write):
    # GB 36600 for arsenic: screening 20 mg/kg, intervention 120.
    rows = [f"H{e},{e},{e % 20},{depth},60" for e in (0, 10, 20) for depth in ("0-0.5", "0.5-2")]
    write("lab.csv", "\n".join(["location,x,y,depth (m),arsenic (mg/kg)", *rows]))
    off = "map = false, project = false, report = false, workbook = false, dxf = false"
    site = f'exposure = "in-place"\noutputs = {{ {off} }}\nsamples = [{{ file = "lab.csv" }}]'
    lines = cli("run", write("site.toml", site), "--cell", 2).out.splitlines()
    printed = [line.split()[1:5] for line in lines if line.lstrip().startswith("arsenic")]
    assert printed == [["soil", "0-0.5", "m", "20"], ["soil", "0.5-2", "m", "120"]]
