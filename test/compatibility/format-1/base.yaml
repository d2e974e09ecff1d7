format: 1
lab: { name: Frozen Lab, address: Street 1, contact: lab@example.com, accreditation: No. 1 }
applicant: { name: Applicant, address: Street 2, contact: Contact }
manufacturer: { name: Manufacturer, address: Street 3, contact: Contact }
